import { createHash } from "node:crypto";
import { findEntry } from "../../git/lookup.ts";
import { decodeText } from "../../text/encoding.ts";
import { parseYamlMapping } from "../../text/yaml.ts";
import { withoutPageExtension } from "../file-names.ts";
import { pageNamed } from "../named-pages.ts";
import type { Snapshot } from "../snapshot.ts";

/** How a wiki's authors write, as told by the files that their earlier tools left in it. */
export interface Conventions {
  /** In `[[a|b]]`, where both sides or neither name something, `b` is the target. */
  readonly labelFirst: boolean;
  readonly isObsidian: boolean;
  /** A single line feed is a line break. */
  readonly breaks: boolean;
  /** gollum's redirects, from an old address without its extension to a path. */
  readonly redirects: ReadonlyMap<string, string>;
}

const REDIRECTS_FILE = ".redirects.gollum";
const known = new WeakMap<Snapshot, Conventions>();
/** A wiki may have thousands of redirects, and most saves leave them as they are. */
let lastRedirects = { text: "", parsed: new Map<string, string>() };

function parseRedirects(text: string): Map<string, string> {
  if (text === "") return new Map();
  if (text !== lastRedirects.text) {
    const mapping = parseYamlMapping(text, { asText: true });
    const pairs = Object.entries("values" in mapping ? mapping.values : {});
    const path = (written: unknown): string => String(written).replace(/^\/+/, "");
    lastRedirects = {
      text,
      parsed: new Map(pairs.map(([from, to]) => [withoutPageExtension(path(from)), path(to)])),
    };
  }
  return lastRedirects.parsed;
}

function detect(snapshot: Snapshot): Conventions {
  const has = (path: string): boolean => findEntry(snapshot.objects, snapshot.root, path) !== null;
  const textOf = (path: string): string => {
    const bytes = snapshot.settingsFile(path, 2 ** 20);
    return (bytes && decodeText(bytes)?.text) ?? "";
  };
  const isObsidian = has(".obsidian");
  const isGollum = has(REDIRECTS_FILE) || pageNamed(snapshot, "", ["_sidebar", "_footer"]) !== null;
  const { links } = snapshot.settings;
  return {
    labelFirst: links ? links === "label-first" : isGollum && !isObsidian,
    isObsidian,
    breaks: isObsidian && !/"strictLineBreaks":\s*true/.test(textOf(".obsidian/app.json")),
    redirects: parseRedirects(textOf(REDIRECTS_FILE)),
  };
}

export function readConventions(snapshot: Snapshot): Conventions {
  const conventions = known.get(snapshot) ?? detect(snapshot);
  known.set(snapshot, conventions);
  return conventions;
}

/** Returns a hash that changes whenever the same link could lead elsewhere, so that the catalog resolves it again. */
export function hashLinkRules({ labelFirst, isObsidian, redirects }: Conventions): string {
  const rules = JSON.stringify([labelFirst, isObsidian, ...redirects]);
  return createHash("sha1").update(rules).digest("hex");
}
