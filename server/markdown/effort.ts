/**
 * A rough bound on the work of parsing, in characters. A run of marks that open an emphasis, a quote or a list
 * takes quadratic time, so those count extra.
 */
export function parsingEffort(source: string): number {
  return source.length + 6 * (source.slice(0, 8192).match(/[*_~>]|[-+.)] (?=[-+\d])/g)?.length ?? 0);
}

/** Highlighting and embedding cost what the text's own length can't tell. */
export function renderingEffort(source: string): number {
  return /!\[\[|\[\[include:|(```|~~~) *\w/.test(source.slice(0, 8192))
    ? Number.POSITIVE_INFINITY
    : parsingEffort(source);
}
