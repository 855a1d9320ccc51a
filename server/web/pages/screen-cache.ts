import { LRUCache } from "lru-cache";
import type { Site } from "../../site/site.ts";
import type { Snapshot } from "../../wiki/snapshot.ts";
import type { HtmlResponse } from "../http/html-response.ts";

export interface Drawn {
  readonly response: HtmlResponse;
  /** False if the same input may give another screen in a moment, for example while the catalog is catching up. */
  readonly isCacheable: boolean;
}

/** `site` and `snapshot` are the same for everyone. It returns null if there is no such screen. */
export type Draw<Input> = (site: Site, snapshot: Snapshot, input: Input) => Promise<Drawn | null>;

interface Generation {
  /** A site has a new array of records after every change to the site database. */
  readonly records: Site["records"];
  readonly responses: LRUCache<string, HtmlResponse>;
}

const MAX_BYTES = 16 * 2 ** 20;

/**
 * Keeps finished screens until the next commit, or the next change to the site database.
 *
 * It can't serve one person's screen to another. The key is the input as JSON, and `draw` is given a copy that is
 * parsed from the key. So whatever is not in the key can't reach the screen either.
 */
export class ScreenCache<Input> {
  private readonly generations = new WeakMap<Snapshot, Generation>();

  constructor(private readonly draw: Draw<Input>) {}

  async get(site: Site, snapshot: Snapshot, input: Input): Promise<HtmlResponse | null> {
    const key = JSON.stringify(input);
    const { responses } = this.currentGeneration(site, snapshot);
    const known = responses.get(key);
    if (known) return known;

    const drawn = await this.draw(site, snapshot, JSON.parse(key));
    if (drawn?.isCacheable) responses.set(key, drawn.response);
    return drawn?.response ?? null;
  }

  private currentGeneration({ records }: Site, snapshot: Snapshot): Generation {
    const known = this.generations.get(snapshot);
    if (known?.records === records) return known;
    const responses = new LRUCache<string, HtmlResponse>({
      maxSize: MAX_BYTES,
      sizeCalculation: estimateBytes,
    });
    const generation = { records, responses };
    this.generations.set(snapshot, generation);
    return generation;
  }
}

/** A response also keeps its compressed copy. */
function estimateBytes({ body }: HtmlResponse, key: string): number {
  return body.length * 2 + key.length + 500;
}
