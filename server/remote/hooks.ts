import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeFolder, readText, uniqueSuffix } from "../git/files.ts";
import type { Permissions } from "../git/permissions.ts";
import { UPDATE_HOOK } from "./push-checkout.ts";

// Git's own settings guard only branches, and say little. This hook guards tags too, and tells the pusher why.
const PRE_RECEIVE = `#!/bin/sh
updates=$(cat)
refuse() { echo "Refused: $1" >&2; exit 1; }
echo "$updates" | while read -r old new ref; do
  case "$ref" in
    refs/suggestions/*) refuse "suggestions are made in the browser, not by pushing." ;;
    "$BAREWIKI_BRANCH" | refs/tags/*) ;;
    refs/heads/*) [ -n "$BAREWIKI_ANY_BRANCH" ] || refuse "this wiki takes pushes only to $BAREWIKI_BRANCH." ;;
    *) refuse "only branches and tags can be pushed." ;;
  esac
  case "$new" in *[!0]*) ;; *) refuse "$ref can't be deleted, because the wiki keeps its history." ;; esac
  case "$old" in *[!0]*) ;; *) continue ;; esac
  case "$ref" in refs/tags/*) refuse "a tag can't be moved. Make a new one." ;; esac
  git merge-base --is-ancestor "$old" "$new" || refuse "a forced push would lose edits. Pull, then push again."
done || exit 1
[ ! -x "$BAREWIKI_HOOKS/pre-receive" ] || echo "$updates" | "$BAREWIKI_HOOKS/pre-receive"
`;

/** A hook that only runs the repository's own hook of the same name, if it has one. */
const forwardingHook = (name: string): string =>
  `#!/bin/sh\n[ ! -x "$BAREWIKI_HOOKS/${name}" ] || exec "$BAREWIKI_HOOKS/${name}" "$@"\n`;

const HOOKS = {
  "pre-receive": PRE_RECEIVE,
  update: UPDATE_HOOK,
  "post-receive": forwardingHook("post-receive"),
  "post-update": forwardingHook("post-update"),
};

/** Puts the hooks for pushes in `folder`, unless they are there. */
export function installHooks(folder: string, permissions?: Permissions): void {
  makeFolder(folder, permissions);
  for (const [name, script] of Object.entries(HOOKS)) {
    const file = join(folder, name);
    if (readText(file) === script) continue;
    const draft = `${file}.${uniqueSuffix()}`;
    writeFileSync(draft, script, { mode: 0o755 });
    permissions?.apply(draft);
    renameSync(draft, file);
  }
}
