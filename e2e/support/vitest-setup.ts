import { afterAll } from "vitest";
import { GIT_ENV, removeTemporaryFolders } from "./git.ts";

process.env.GIT_CONFIG_GLOBAL = GIT_ENV.GIT_CONFIG_GLOBAL;
afterAll(removeTemporaryFolders);
