import { GitError } from "./errors.ts";

const MAX_NAME_BYTES = 255;
export const MAX_FOLDER_DEPTH = 32;

/** Code points that HFS+ ignores in a name. */
const IGNORABLE = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
/** `.git` and `.gitmodules`, with the short names and the endings under which NTFS opens them. */
const GIT_FILE = /^(\.git|git~1|\.gitmodules|gitmod~\d|gi7eb[a-z0-9]?~\d+)[. ]*(:.*)?$/i;
const WINDOWS_CHARACTERS = /[<>:"|?*]/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]|conin\$|conout\$) *(\.|$)/i;

/** Why no tree may hold this name; null if one may. */
function whyForbidden(name: string): string | null {
  if (name === "") return "A name can't be empty";
  if (name === "." || name === "..") return `“${name}” can't be a name`;
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return "A name can't hold control characters";
  if (/[\\/]/.test(name)) return `“${name}” can't be a name, because it holds a backslash or slash`;
  if (GIT_FILE.test(name.replace(IGNORABLE, ""))) return `“${name}” is a name that git keeps for itself`;
  return null;
}

/** Why some system could not check this name out; null if all can. */
function whyNotPortable(name: string): string | null {
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) return `A name can be at most ${MAX_NAME_BYTES} bytes long`;
  const character = WINDOWS_CHARACTERS.exec(name)?.[0];
  if (character) return `“${name}” can't be a file name on Windows, because it holds “${character}”`;
  if (/[. ]$/.test(name)) {
    return `“${name}” can't be a file name on Windows, because it ends in a dot or space`;
  }
  if (WINDOWS_DEVICE.test(name)) return `“${name}” can't be a file name on Windows, where it names a device`;
  return null;
}

/** Throws BAD_NAME unless a tree may gain this name. With `portable`, every system must be able to store it. */
export function checkNewName(name: string, portable: boolean): void {
  let reason = whyForbidden(name);
  if (portable) reason ??= whyNotPortable(name);
  if (reason) throw new GitError("BAD_NAME", `${reason}. Choose another name.`);
}

/** The nearest name that every system can store, leaving room for `reserve` more bytes. May be empty. */
export function portableName(name: string, reserve = 0): string {
  const words = name
    .normalize("NFC")
    .replace(/: /g, " - ")
    .replace(/[?*"]/g, "")
    .replace(/[<>:|\\/\p{Cc}\p{Cs}]/gu, "-")
    .replace(/ +/g, " ");
  const characters = [...words.trim()].slice(0, MAX_NAME_BYTES);
  while (Buffer.byteLength(characters.join("")) > MAX_NAME_BYTES - reserve) characters.pop();
  const result = characters.join("").replace(/[. ]+$/, "");
  return result.replace(WINDOWS_DEVICE, "$1_$2");
}

/** Returns the same for two names that are one file on a disk that ignores case or normal form: `Plan.md`, `plan.md`. */
export function foldName(name: string): string {
  return name.normalize("NFC").toLowerCase().replaceAll("ς", "σ");
}
