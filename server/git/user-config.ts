import { statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { hasCode } from "../support/errors.ts";
import { Config, type ConfigEntry } from "./config.ts";

function homeFolder(): string | null {
  try {
    return homedir();
  } catch {
    // A container may run under an id that has no home.
    return null;
  }
}

/** Where git looks for the user's `config`, `attributes` and `ignore`. */
function settingsFolder(): string | null {
  const home = homeFolder();
  const parent = process.env.XDG_CONFIG_HOME || (home && join(home, ".config"));
  return parent && join(parent, "git");
}

/** True if the user's folder of git settings, such as `~/.config/git`, is inside one that they may not enter. */
export function isSettingsFolderClosed(): boolean {
  try {
    statSync(settingsFolder() ?? "", { throwIfNoEntry: false });
    return false;
  } catch (error) {
    return hasCode(error, "EACCES");
  }
}

/** The files that hold the settings of the user who runs this process. */
function userFiles(): string[] {
  const { GIT_CONFIG_GLOBAL } = process.env;
  if (GIT_CONFIG_GLOBAL) return [GIT_CONFIG_GLOBAL];
  const home = homeFolder();
  const settings = settingsFolder();
  const files: string[] = [];
  if (settings) files.push(join(settings, "config"));
  if (home) files.push(join(home, ".gitconfig"));
  return files;
}

/**
 * A repository's settings on top of the user's own. A file of the user's that can't be read is left out, as git
 * leaves it out: a service often runs with a home folder that is closed to it.
 */
export function withUserConfig(config: Config, gitDir: string): Config {
  const readEntries = (file: string): readonly ConfigEntry[] => {
    try {
      return Config.read([file], gitDir).entries;
    } catch {
      return [];
    }
  };
  return new Config([...userFiles().flatMap(readEntries), ...config.entries]);
}
