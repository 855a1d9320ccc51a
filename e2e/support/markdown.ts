import { renderMarkdown } from "../../server/markdown/render.ts";

/** Resolves every link to what it says. */
export const asWritten = async (references) =>
  references.map(({ target }) => ({ href: target, missing: false }));

/** Renders markdown without a wiki. `options` are those of `renderMarkdown`, and `resolve` for its resolver. */
export function render(source, { resolve = asWritten, ...options } = {}) {
  return renderMarkdown({ source, path: "Page.md", use: "preview", ...options }, resolve);
}

export async function html(source, options = {}) {
  const rendered = await render(source, options);
  return rendered.html.trim();
}

/** Returns a resolver that embeds these pages, given as `{ name: source }`, for `![[name]]` and `![[name#id]]`. */
export function embedding(pages) {
  const resolveOne = ({ kind, target }) => {
    const [href] = target.split("|");
    const [name] = href.split("#");
    const page = kind === "embed" ? { path: `${name}.md`, version: "1", source: pages[name] } : undefined;
    return { href, missing: false, page };
  };
  return async (references) => references.map(resolveOne);
}
