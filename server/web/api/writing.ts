import type { z } from "zod";
import { bufferContent } from "../../git/content.ts";
import { isWithin, joinPath } from "../../git/paths.ts";
import type { Change } from "../../wiki/changes/reconcile.ts";
import { checkText } from "../../wiki/changes/save.ts";
import { storeFile } from "../../wiki/changes/store-file.ts";
import { checkWritable, writeChanges } from "../../wiki/changes/write.ts";
import { formatBytes, WikiError } from "../../wiki/errors.ts";
import { isPage, withoutPageExtension } from "../../wiki/file-names.ts";
import { findBase } from "../../wiki/history/lost-base.ts";
import { readText } from "../../wiki/page-text.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { Wiki } from "../../wiki/wiki.ts";
import type { WebRequest } from "../http/request.ts";
import { badField, operation } from "./operation.ts";
import { type CHANGE, COMMIT_BODY, DELETE_BODY, PUT_BODY, WRITTEN } from "./schemas.ts";

type Asked = z.output<typeof CHANGE>;
type Body = z.output<typeof COMMIT_BODY> & { blob?: string };

/** `field` is how an error names this change's fields. */
async function changeOf(wiki: Wiki, base: Snapshot, asked: Asked, field: string): Promise<Change> {
  const { path, content = "", from } = asked;
  if (asked.delete) return { path, delete: true };
  if (from !== undefined) return { path, from };
  if (asked.encoding !== "base64" && isPage(path)) {
    const original = base.file(path);
    // Throws unless the caller could have read the whole of it.
    if (original) readText(wiki, original);
    return { path, text: checkText(wiki, content) };
  }
  if (asked.encoding === "base64" && /[^\w+/=\s-]|=\s*[^=\s]/.test(content))
    throw badField(`${field}content`, "it is not base64");
  const bytes = Buffer.from(content, asked.encoding);
  if (isPage(path)) wiki.checkPageSize(bytes.length);
  if (bytes.length > wiki.limits.uploadBytes)
    throw new WikiError(
      "TOO_LARGE",
      `A file can be at most ${formatBytes(wiki.limits.uploadBytes)}. Add a larger one through git.`,
    );
  return { path, blob: await storeFile(wiki, joinPath(wiki.subdir, path), bufferContent(bytes)) };
}

/** Text goes to what a symlink leads to. A new name is committed in NFC, where it may be a file's that exists. */
function realPath({ path, content }: Asked, snapshots: Snapshot[]): string {
  const file = snapshots.map((snapshot) => snapshot.file(path)).find(Boolean);
  return file ? (content === undefined ? path : file.path) : path.normalize("NFC");
}

function summaryOf(asked: readonly Asked[], base: Snapshot): string {
  const [first] = asked;
  if (!first || asked.length > 1) return `Change ${asked.length} files`;
  const name = withoutPageExtension(first.path);
  if (first.from) return `Move ${withoutPageExtension(first.from)} to ${name}`;
  return `${first.delete ? "Delete" : base.file(first.path) ? "Edit" : "Create"} ${name}`;
}

/** Each change is merged against the base by itself, so a second one to a path would undo the first unseen. */
function checkOneChangeEach(asked: readonly Asked[], fieldOf: (index: number) => string): void {
  const earlier = new Map<string, Asked>();
  const destinations: string[] = [];
  for (const [index, change] of asked.entries()) {
    const { path, from } = change;
    const again = earlier.has(path) && !(from && earlier.get(path)?.delete);
    if (again || (!from && destinations.some((moved) => isWithin(moved, path)))) {
      throw badField(
        `${fieldOf(index)}path`,
        `“${path}” is already changed by this commit. To edit what you move, list the edit first`,
      );
    }
    earlier.set(path, change);
    if (from) destinations.push(path);
  }
}

/** The commit that the caller read, or one with the same files if that has been amended or rebased away. */
async function baseToUse(wiki: Wiki, { base, changes, blob }: Body): Promise<Snapshot | null> {
  if (!base) return wiki.snapshotAt(null);
  const named = changes.flatMap(({ path, from }) => (from === undefined ? [path] : [path, from]));
  return findBase(wiki, base, [...named, ...named.map((path) => path.normalize("NFC"))], blob);
}

async function write(request: WebRequest, body: Body, listed = false): Promise<z.output<typeof WRITTEN>> {
  const { wiki } = request;
  const base = await baseToUse(wiki, body);
  const tip = wiki.tip();
  if (!base) throw badField("base", "it is not a commit of this wiki");
  const asked = body.changes.map((change) => ({ ...change, path: realPath(change, [base, tip]) }));
  checkWritable(
    wiki,
    asked.map(({ path }) => path),
  );

  const changes: Change[] = [];
  const fieldOf = (index: number): string => (listed ? `changes[${index}].` : "");
  checkOneChangeEach(asked, fieldOf);
  for (const [index, change] of asked.entries()) {
    const { path, from } = change;
    const existing = body.base ? null : (tip.file(path) ?? (from ? tip.entry(from) : null));
    if (existing)
      throw new WikiError(
        "CONFLICT",
        `“${existing.path}” exists. Read it, and send the “commit” of that answer as “base”.`,
      );
    changes.push(await changeOf(wiki, base, change, fieldOf(index)));
  }
  const { commit, parent, results } = await writeChanges(wiki, {
    base,
    changes,
    stored: true,
    author: request.actor.author,
    message: body.message,
    summary: summaryOf(asked, base),
  });
  return { commit: commit ?? parent ?? "", merged: results.some(({ merge }) => merge) };
}

export const putFile = operation({
  summary: "Create or change a file. Edits made since base are merged in, or it is a 409",
  input: PUT_BODY,
  output: WRITTEN,
  run: (request, { content, encoding, ...intent }) =>
    write(request, { ...intent, changes: [{ path: request.path, content, encoding }] }),
});

export const deleteFile = operation({
  summary: "Delete a file, unless it has changed since base",
  input: DELETE_BODY,
  output: WRITTEN,
  run: (request, intent) => write(request, { ...intent, changes: [{ path: request.path, delete: true }] }),
});

export const postCommit = operation({
  summary: "Make several changes as one commit: all or none",
  input: COMMIT_BODY,
  output: WRITTEN,
  run: (request, body) => write(request, body, true),
});
