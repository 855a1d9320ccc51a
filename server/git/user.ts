import { userInfo } from "node:os";
import type { Config } from "./config.ts";
import type { Person } from "./signature.ts";
import { withUserConfig } from "./user-config.ts";

/** Whose name git would put on a commit here: the configured user, else the one logged in. */
export function configuredUser(config: Config, gitDir: string): Person {
  const merged = withUserConfig(config, gitDir);
  const name = merged.get("user.name") || loginName();
  return { name, email: merged.get("user.email") ?? `${name.replace(/\s/g, ".")}@localhost` };
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return "Local user";
  }
}

/** Who makes the commits that no person does. */
export const BAREWIKI: Person = { name: "Barewiki", email: "barewiki@localhost" };
