// Git records no renames, and finds them by similarity. A short page whose links are rewritten as it moves may keep
// too little for that, so the commit says so itself, in a trailer: Renamed: ["old.md","new.md"]

export type Rename = readonly [from: string, to: string];

const TRAILER = /^Renamed: (\["(?:[^"\\\n]|\\.)*","(?:[^"\\\n]|\\.)*"\])$/gm;
const SYNC_TRAILER = /\n(Settled: \{.*\}|Merged: \[".*\])$/gm;

export function withRenameTrailers(message: string, renames: readonly Rename[]): string {
  const trailers = renames.map((rename) => `Renamed: ${JSON.stringify(rename)}`);
  return trailers.length > 0 ? `${message}\n\n${trailers.join("\n")}` : message;
}

/** A message as people are shown it. The trailers that a sync writes are for programs too. */
export function withoutRenameTrailers(message: string): string {
  return message.replace(TRAILER, "").replace(SYNC_TRAILER, "").trim();
}

export function declaredRenames(message: string): Rename[] {
  return [...message.matchAll(TRAILER)].flatMap(([, json = ""]) => {
    try {
      return [JSON.parse(json) as Rename];
    } catch {
      return [];
    }
  });
}
