import { createHash } from "node:crypto";
import { findEntry } from "../../git/lookup.ts";
import type { Conventions, RedirectsFile, WikiRules } from "../../markdown/dialects/dialect.ts";
import { DIALECTS } from "../../markdown/dialects/index.ts";
import { decodeText } from "../../text/encoding.ts";
import { withoutPageExtension } from "../file-names.ts";
import { pageNamed } from "../named-pages.ts";
import type { Snapshot } from "../snapshot.ts";

/** From an old path without its extension to the new path. */
type Redirects = ReadonlyMap<string, string>;

export interface WikiConventions extends Conventions {
  readonly redirects: Redirects;
}

const DEFAULTS: WikiConventions = {
  labelFirst: false,
  linksToPictures: false,
  breaks: false,
  redirects: new Map(),
};
const MAX_FILE_BYTES = 2 ** 20;

const bySnapshot = new WeakMap<Snapshot, WikiConventions>();
/** A wiki may have thousands of redirects, and most saves leave them as they are. */
const lastParsed = new Map<RedirectsFile, { text: string; redirects: Redirects }>();

/** Returns how a wiki's authors write, as told by its settings and by the files that other tools left in it. */
export function readConventions(snapshot: Snapshot): WikiConventions {
  let conventions = bySnapshot.get(snapshot);
  if (!conventions) {
    conventions = detectConventions(snapshot);
    bySnapshot.set(snapshot, conventions);
  }
  return conventions;
}

/** Returns a hash that changes whenever the same link could lead elsewhere, so that the catalog resolves it again. */
export function hashLinkRules({ labelFirst, linksToPictures, redirects }: WikiConventions): string {
  const rules = JSON.stringify([labelFirst, linksToPictures, ...redirects]);
  return createHash("sha1").update(rules).digest("hex");
}

function detectConventions(snapshot: Snapshot): WikiConventions {
  const readFile = (path: string): string => readSettingsText(snapshot, path);
  const conventions = { ...DEFAULTS };
  for (const { ownWikis: rules } of DIALECTS) {
    if (!rules || !hasMarker(snapshot, rules)) continue;
    Object.assign(conventions, rules.conventions(readFile));
    if (rules.redirects) conventions.redirects = readRedirects(snapshot, rules.redirects);
  }
  const { links } = snapshot.settings;
  if (links) conventions.labelFirst = links === "label-first";
  return conventions;
}

function hasMarker(snapshot: Snapshot, { markerPaths = [], markerPages = [] }: WikiRules): boolean {
  const exists = (path: string): boolean => findEntry(snapshot.objects, snapshot.root, path) !== null;
  return markerPaths.some(exists) || pageNamed(snapshot, "", markerPages) !== null;
}

/** Returns "" for a file that is missing, too large, or not text. */
function readSettingsText(snapshot: Snapshot, path: string): string {
  const bytes = snapshot.settingsFile(path, MAX_FILE_BYTES);
  if (!bytes) return "";
  return decodeText(bytes)?.text ?? "";
}

function readRedirects(snapshot: Snapshot, file: RedirectsFile): Redirects {
  const text = readSettingsText(snapshot, file.path);
  if (text === "") return DEFAULTS.redirects;
  const last = lastParsed.get(file);
  if (last?.text === text) return last.redirects;

  const redirects = new Map(file.parse(text).map(([from, to]) => [withoutPageExtension(from), to]));
  lastParsed.set(file, { text, redirects });
  return redirects;
}
