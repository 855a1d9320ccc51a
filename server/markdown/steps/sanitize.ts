import type { Nodes } from "hast";
import { type Schema, sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";

/** The application's own ids start with `bw:`. No heading's does, and no page may take one. */
const PAGE_ID = /^(?!bw:)/i;
/** Pages get only the classes that are styled for them, so none can dress up as part of the application. */
const PAGE_CLASS = /^(md-|language-|hljs-)/;
const WEB = ["http", "https"];
const CELL = ["colSpan", "rowSpan", "vAlign", "width", "scope"];

const PLAYER = ["src", "controls", "loop", "muted", "preload", "ariaLabel"];

const SCHEMA: Schema = {
  tagNames: `
    a abbr audio picture source video b bdi bdo blockquote br caption center cite code col colgroup dd del details dfn div dl dt em figcaption
    figure h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p pre q rp rt ruby s samp section small span strike
    strong sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr`
    .trim()
    .split(/\s+/),
  attributes: {
    "*": [["id", PAGE_ID], ["className", PAGE_CLASS], "title", "lang", "dir", "align"],
    a: ["href", ["name", PAGE_ID], "ariaLabel"],
    img: [["src", /^(?!data:)|^data:image\/(png|jpeg|gif|webp);/i], "alt", "width", "height"],
    input: [["type", "checkbox"], ["disabled", true], "checked", "ariaLabel", "dataLine"],
    audio: PLAYER,
    video: [...PLAYER, "poster", "width", "height"],
    source: ["src", "srcSet", "type", "media"],
    pre: [["tabIndex", 0]],
    div: [["tabIndex", 0]],
    table: [["tabIndex", 0], "width"],
    td: CELL,
    th: CELL,
    col: ["span", "width"],
    ol: ["start", "type", "reversed"],
    li: ["value"],
    details: ["open"],
    time: ["dateTime"],
  },
  protocols: {
    href: [...WEB, "mailto", "tel", "ftp", "ssh", "irc", "ircs", "xmpp", "matrix"],
    src: [...WEB, "data"],
    poster: WEB,
  },
  required: { input: { type: "checkbox", disabled: true } },
  strip: ["script", "style"],
  clobber: [],
};

/** The only way from a page's tree to a string, and always the last step. */
export function toSafeHtml(tree: Nodes): string {
  return toHtml(sanitize(tree, SCHEMA), { characterReferences: { useNamedReferences: true } });
}
