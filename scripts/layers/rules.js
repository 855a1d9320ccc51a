// The rules that docs/architecture.md gives for what may import what.
import { findCircles } from "./circles.js";
import { findImports } from "./imports.js";

/** The folders of server/, from the top. Each imports only from itself and from those after it. */
const LAYERS = [
  "index.ts",
  "cli",
  "web",
  "site",
  "accounts",
  "wiki",
  "catalog",
  "remote",
  "store",
  "markdown",
  "text",
  "git",
  "support",
];

/** The only files of server/ that may use each of these packages. @type {Record<string, RegExp>} */
const PACKAGE_USERS = {
  express: /^server\/web\//,
  "node:http": /^server\/web\//,
  "node:child_process": /^server\/(remote\/|wiki\/indexing\/worker)/,
  kysely: /^server\/(accounts|support)\//,
};

/** web/ reaches these only through the verbs of wiki/. */
const HIDDEN_FROM_WEB = /^server\/(catalog\/|wiki\/workers\/|support\/sqlite)/;
/** The one file of git/ whose functions web/ may call. They work on strings alone. */
const GIT_PATHS = "server/git/paths.ts";
/** These members of a wiki or a snapshot lead to git's objects and to the catalog. */
const INSIDES = "(objects|repository|catalog)";
const USES_OF_INSIDES = [
  // wiki.objects, request.wiki.tip().objects
  new RegExp(String.raw`(?:wiki|snapshot|\btip|\btip\(\))\??\.${INSIDES}\b`),
  // const { objects } = wiki;
  new RegExp(String.raw`\{[\w, ]*\b${INSIDES}\b[\w, ]*\} = [\w.]*(?:wiki|snapshot|tip);`),
  // function read({ objects }: Wiki)
  new RegExp(String.raw`\{[\w, ]*\b${INSIDES}\b[\w, ]*\}: (?:Wiki|Snapshot)\b`),
];

/**
 * @param {ReadonlyMap<string, string>} sources the text of each source file, by its path from the top of the project
 * @returns {string[]} a sentence for each fault
 */
export function findFaults(sources) {
  /** @type {string[]} */
  const faults = [];
  /** @type {Map<string, string[]>} */
  const graph = new Map();
  for (const [file, source] of sources) {
    const imports = findImports(file, source);
    const targets = imports.map(({ target }) => target);
    graph.set(file, targets);
    if (!file.startsWith("server/")) continue;
    faults.push(...layerFaults(file, targets));
    if (file.startsWith("server/web/")) faults.push(...webFaults(file, source, imports));
  }
  for (const circle of findCircles(graph)) {
    faults.push(`These import each other in a circle: ${circle.join(" → ")}`);
  }
  return faults;
}

/**
 * @param {string} file
 * @returns {number} -1 if it is in no layer
 */
function layerNumber(file) {
  const [top, folder = ""] = file.split("/");
  return top === "server" ? LAYERS.indexOf(folder) : -1;
}

/**
 * @param {string} file
 * @param {string[]} targets
 * @returns {string[]}
 */
function layerFaults(file, targets) {
  const layer = layerNumber(file);
  if (layer < 0) return [`${file} is in no layer. The layers, from the top: ${LAYERS.join(", ")}.`];
  const faults = [];
  for (const target of targets) {
    const isOurFile = target.endsWith(".ts");
    if (isOurFile && layerNumber(target) < layer) {
      faults.push(`${file} may not import ${target}, which is not in a layer below it.`);
    }
    if (PACKAGE_USERS[target]?.test(file) === false) {
      faults.push(`${file} may not import ${target}, which belongs to another layer.`);
    }
  }
  return faults;
}

/**
 * @param {string} file
 * @param {string} source
 * @param {import("./imports.js").Import[]} imports
 * @returns {string[]}
 */
function webFaults(file, source, imports) {
  const faults = [];
  for (const { target, isTypeOnly } of imports) {
    const callsGit = target.startsWith("server/git/") && target !== GIT_PATHS && !isTypeOnly;
    if (callsGit || HIDDEN_FROM_WEB.test(target)) {
      faults.push(`${file} may not import ${target}. Call a verb of wiki/.`);
    }
  }
  for (const use of USES_OF_INSIDES) {
    const member = use.exec(source)?.[1];
    if (member) faults.push(`${file} may not use a wiki's “${member}”. Call a verb of wiki/.`);
  }
  return faults;
}
