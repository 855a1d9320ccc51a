import { unlessUnreadable } from "../../git/errors.ts";
import { contentBytes, contentSize } from "../../git/lfs/follow.ts";
import type { PathEntry } from "../../git/lookup.ts";
import type { Reference, Resolution } from "../../markdown/types.ts";
import { mediaType } from "../../markdown/wiki-link.ts";
import { Pace } from "../../support/pace.ts";
import { decodeText } from "../../text/encoding.ts";
import { isPage } from "../file-names.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Finder } from "./finder.ts";
import { parseCrossWikiLink, resolveReference } from "./resolve.ts";

/** How links are spelled. The wiki knows no URLs of its own. */
export interface Addresses {
  /** Equal for two that spell every link alike. */
  readonly key: string;
  file(address: string): string;
  folder(path: string): string;
}

const MAX_EMBEDDED_BYTES = 1_000_000;

/** Answers the renderer's questions for one rendering. Each distinct reference is resolved once. */
export class Resolutions {
  private readonly answers = new Map<string, { reference: Reference; resolution: Resolution }>();
  private bytesLeft: number;
  /** True if an answer depends on another wiki, and so on who is asking. */
  crosses = false;

  /** Without `withSources`, embedded pages are named but not read. */
  constructor(
    readonly finder: Finder,
    private readonly urls: Addresses,
    withSources: boolean,
    private readonly across: (wiki: string) => Resolutions | null = () => null,
  ) {
    this.bytesLeft = withSources ? 2 * MAX_EMBEDDED_BYTES : -1;
  }

  async resolve(references: readonly Reference[]): Promise<Resolution[]> {
    const pace = new Pace();
    const resolutions: Resolution[] = [];
    for (const reference of references) {
      const key = `${reference.kind} ${reference.from}\0${reference.target}`;
      const answer = this.answers.get(key) ?? { reference, resolution: await this.answer(reference) };
      this.answers.set(key, answer);
      resolutions.push(answer.resolution);
      if (pace.due) await pace.rest();
    }
    return resolutions;
  }

  get asked(): Reference[] {
    return [...this.answers.values()].map(({ reference }) => reference);
  }

  /** Equal for two renderings of one text that come out the same. */
  get digest(): string {
    const lines = [...this.answers.values()].map(
      ({ resolution: { href, missing, side, medium, page } }) =>
        `${href} ${missing} ${side} ${medium} ${page?.version}`,
    );
    return lines.join("\n");
  }

  private async answer(reference: Reference): Promise<Resolution> {
    const { snapshot } = this.finder;
    const { entry, path, anchor, url, side, embedded } = await resolveReference(this.finder, reference);
    // A wiki that this reader may not see is treated exactly as one that does not exist.
    const crossing = entry || url ? null : parseCrossWikiLink(reference);
    const other = crossing && this.across(crossing.wiki);
    this.crosses ||= crossing !== null;
    if (crossing && other) {
      const [found] = await other.resolve([{ kind: "wiki", target: crossing.name || "/", from: "" }]);
      return { href: found?.href ?? "", missing: found?.missing ?? true, side: crossing.side };
    }
    const medium = embedded ? mediaType(url ?? path) : undefined;
    if (url) return { href: url, missing: false, side, medium };
    const place =
      entry?.kind === "folder" ? this.urls.folder(path) : this.urls.file(snapshot.shortAddress(path));
    const fragment = anchor && `#${encodeURI(anchor.toWellFormed())}`;
    const isHere = reference.kind === "wiki" && path === reference.from && fragment;
    const page =
      embedded && entry?.kind === "file" && isPage(path)
        ? { path, version: entry.id, source: this.sourceOf(snapshot, entry) }
        : undefined;
    return { href: isHere ? fragment : place + fragment, missing: !entry && !isHere, side, medium, page };
  }

  private sourceOf({ objects }: Snapshot, { id }: PathEntry): string | null {
    return unlessUnreadable(() => {
      const size = this.bytesLeft < 0 ? 0 : contentSize(objects, id);
      if (size > Math.min(this.bytesLeft, MAX_EMBEDDED_BYTES)) return null;
      this.bytesLeft -= size;
      return decodeText(contentBytes(objects, id))?.text ?? null;
    });
  }
}
