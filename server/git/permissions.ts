import { chmodSync, statSync } from "node:fs";
import { hasCode } from "../support/errors.ts";
import { GitError } from "./errors.ts";

interface Sharing {
  /** Read and write bits. */
  readonly bits: number;
  /** True if the bits replace those that the umask allows, false if they are added to them. */
  readonly exact: boolean;
}

const GROUP: Sharing = { bits: 0o660, exact: false };
const EVERYBODY: Sharing = { bits: 0o664, exact: false };
const SET_GROUP_ID = 0o2000;

/** Null where the umask alone decides. */
function parseSharing(value: string): Sharing | null {
  if (/^(umask|false|no|off|0*)$/i.test(value)) return null;
  if (/^(group|true|yes|on|0*1)$/i.test(value)) return GROUP;
  if (/^(all|world|everybody|0*2)$/i.test(value)) return EVERYBODY;
  const bits = /^[0-7]+$/.test(value) ? Number.parseInt(value, 8) & 0o666 : 0;
  if ((bits & 0o600) === 0o600) return { bits, exact: true };
  throw new GitError(
    "BAD_CONFIG",
    `Git's setting core.sharedRepository is “${value}”. Set it to umask, group, all, or a mode such as 0660 that lets the owner read and write.`,
  );
}

function sharedMode(mode: number, isFolder: boolean, { bits, exact }: Sharing): number {
  const withExecute = (readable: number): number => readable | ((readable & 0o444) >> 2);
  let granted = bits;
  if (!(mode & 0o200)) granted &= ~0o222;
  if (mode & 0o100) granted = withExecute(granted);
  const shared = exact ? (mode & ~0o777) | granted : mode | granted;
  if (!isFolder) return shared;
  // What is made in the folder later then belongs to the folder's group, not to its maker's.
  return withExecute(shared) | (shared & 0o060 ? SET_GROUP_ID : 0);
}

/** The permissions that git gives to new files and folders of a repository, by `core.sharedRepository`. */
export class Permissions {
  private sharing: Sharing | null | undefined;

  /** `readSetting` is called at the first write, so a bad value does not keep a repository from being read. */
  constructor(private readonly readSetting: () => string | undefined) {}

  /** For a file or folder that this process has just made. Throws BAD_CONFIG for a value that git refuses too. */
  apply(path: string): void {
    if (this.sharing === undefined) this.sharing = parseSharing(this.readSetting() ?? "");
    if (!this.sharing) return;
    try {
      const stats = statSync(path);
      const mode = sharedMode(stats.mode, stats.isDirectory(), this.sharing);
      if (mode !== stats.mode) chmodSync(path, mode & 0o7777);
    } catch (error) {
      // Git removes empty folders at any moment, and whoever needs this one makes it again.
      if (!hasCode(error, "ENOENT")) throw error;
    }
  }
}
