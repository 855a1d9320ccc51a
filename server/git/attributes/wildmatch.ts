// Git's file patterns, as gitignore(5) describes them. Any writer can push a pattern, so matching takes time in
// proportion to the pattern times the path, and never backtracks as a regular expression would.
// Git compares bytes, so patterns and paths are strings with one character for each byte.

/** `*` stays within one name, a last `**` takes all that is left, and `**` before a slash takes whole folders. */
type Step = "name" | "anything" | "folders" | ((character: string) => boolean);

const CLASSES = new Map([
  ["alnum", /[a-z0-9]/i],
  ["alpha", /[a-z]/i],
  ["blank", /[ \t]/],
  ["cntrl", /[^ -~\x80-\xff]/],
  ["digit", /\d/],
  ["graph", /[!-~]/],
  ["lower", /[a-z]/],
  ["print", /[ -~]/],
  ["punct", /[!-/:-@[-`{-~]/],
  ["space", /[ \t\n\r]/],
  ["upper", /[A-Z]/],
  ["xdigit", /[0-9a-f]/i],
]);

/** Stars, a set in brackets, an escaped character, or any other character. A set that is not closed takes the rest. */
const TOKEN = /\*+|\[[!^]?\]?(?:\[:[^\]]*:\]|\\.|[^\]\\])*\]?|\\.|./gsy;
/** Inside brackets: a named class, or a character with an optional end of a range. */
const MEMBER = /\[:([^\]]*):\]|(\\.|.)(?:-(\\.|.))?/gsy;

const unescaped = (token: string): string => token.slice(-1);
const endsName = (token: string | undefined): boolean => token === undefined || unescaped(token) === "/";

/** Null for a set that is not closed or that names an unknown class. */
function parseSet(token: string): ((character: string) => boolean) | null {
  const negated = /^\[[!^]/.test(token);
  const inside = token.slice(negated ? 2 : 1, -1);
  // The last bracket closes nothing if it is the first member, is escaped, or ends a named class.
  const tail = token.replace(/^\[[!^]?\]?|\[:[^\]]*:\]|\\./gs, "");
  if (!tail.endsWith("]")) return null;
  const members: ((character: string) => boolean)[] = [];
  for (const [, name, first = "", last = first] of inside.matchAll(MEMBER)) {
    if (name === undefined) {
      const low = unescaped(first);
      const high = unescaped(last);
      members.push((character) => character === low || (character >= low && character <= high));
      continue;
    }
    const named = CLASSES.get(name);
    if (!named) return null;
    members.push((character) => named.test(character));
  }
  return (character) => character !== "/" && members.some((has) => has(character)) !== negated;
}

/** Null for a malformed pattern, which matches nothing. */
function parsePattern(pattern: string): Step[] | null {
  const tokens = pattern.match(TOKEN) ?? [];
  const steps: Step[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] ?? "";
    const isGlobstar = token.startsWith("**") && endsName(tokens[at - 1]) && endsName(tokens[at + 1]);
    if (isGlobstar && tokens[at + 1] === "/") {
      steps.push("folders");
      at++;
    } else if (isGlobstar) steps.push("anything");
    else if (token.startsWith("*")) steps.push("name");
    else if (token === "?") steps.push((character) => character !== "/");
    else if (token === "\\") return null;
    else if (token.startsWith("[")) {
      const set = parseSet(token);
      if (!set) return null;
      steps.push(set);
    } else steps.push((character) => character === unescaped(token));
  }
  return steps;
}

/** The places in `path` where a step can end, given those where it can start. Both lists rise. */
function advance(step: Step, starts: readonly number[], path: string): number[] {
  if (typeof step === "function") {
    return starts.filter((at) => at < path.length && step(path.charAt(at))).map((at) => at + 1);
  }
  const isStart = new Set(starts);
  const ends: number[] = [];
  for (let at = starts[0] ?? 0; at <= path.length; at++) {
    const followsSlash = path[at - 1] === "/";
    const continues =
      step === "name" ? ends.at(-1) === at - 1 && !followsSlash : step === "anything" || followsSlash;
    if (isStart.has(at) || continues) ends.push(at);
  }
  return ends;
}

/** A test of whether a whole path matches the pattern. */
export function wildmatch(pattern: string): (path: string) => boolean {
  const steps = parsePattern(pattern);
  if (!steps) return () => false;
  return (path) => {
    let places = [0];
    for (const step of steps) {
      places = advance(step, places, path);
      if (places.length === 0) return false;
    }
    return places.at(-1) === path.length;
  };
}
