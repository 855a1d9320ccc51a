// Programs written for any release keep working. If this fails, put back what was taken away: never edit a record.
// To add a release, build it and run `node e2e/compatibility/record.js FOLDER`.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/git.ts";
import { compareCommands, compareExports, compareRoutes, compareSettings } from "./compare/names.ts";
import { compareOpenApi } from "./compare/openapi.ts";
import { compareTypes } from "./compare/types.ts";

const RELEASES = "e2e/compatibility/releases";

const todayFile = join(temporaryFolder(), "today.json");
execFileSync(process.execPath, ["e2e/compatibility/record.js", ".", todayFile]);
const today = JSON.parse(readFileSync(todayFile, "utf8"));

describe.each(readdirSync(RELEASES))("today's build keeps, from %s,", (name) => {
  const release = JSON.parse(readFileSync(join(RELEASES, name), "utf8"));

  test.each([
    ["the entry points and their exports", compareExports],
    ["the types, signatures and public members", compareTypes],
    ["the commands, arguments and flags", compareCommands],
    ["the variables, settings and defaults", compareSettings],
    ["the routes and their roles", compareRoutes],
    ["the requests and responses of the API", compareOpenApi],
  ])("%s", (_what, compare) => {
    expect([...compare(release, today)]).toEqual([]);
  });
});
