import { homedir } from "node:os";
import { join } from "node:path";
import { Config, type ConfigEntry } from "./config.ts";

function homeFolder(): string | null {
  try {
    return homedir();
  } catch {
    // A container may run under an id that has no home.
    return null;
  }
}

/** The files that hold the settings of the user who runs this process. */
function userFiles(): string[] {
  const { GIT_CONFIG_GLOBAL, XDG_CONFIG_HOME } = process.env;
  if (GIT_CONFIG_GLOBAL) return [GIT_CONFIG_GLOBAL];
  const home = homeFolder();
  const settings = XDG_CONFIG_HOME || (home && join(home, ".config"));
  return [
    ...(settings ? [join(settings, "git", "config")] : []),
    ...(home ? [join(home, ".gitconfig")] : []),
  ];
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
