import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { importByName, readModules } from "./modules.js";

/** Commands read a few variables that are not settings, such as BAREWIKI_DATA. */
function findCommandVariables(root) {
  const source = readModules(root, "cli")
    .map(({ text }) => text)
    .join("\n");
  return [...source.matchAll(/env\.(BAREWIKI_\w+)/g)].map(([, name]) => name);
}

/** Returns the defaults by their key in barewiki.yml, and the variables that the server looks at. */
async function readServerSettings(root, data) {
  const readSettings = await importByName(root, "site", "readSettings");
  const variables = [];
  const noteVariable = (_env, name) => {
    variables.push(name);
  };
  const defaults = await readSettings({}, new Proxy({}, { get: noteVariable }), data);

  const settings = {};
  for (const [name, value] of Object.entries(defaults)) {
    const key = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const isUnset = value === undefined || value === "";
    settings[key] = isUnset ? null : value;
  }
  // This throws if the file does not accept one of the keys.
  writeFileSync(
    join(data, "barewiki.yml"),
    Object.keys(settings)
      .map((key) => `${key}:\n`)
      .join(""),
  );
  await readSettings({}, {}, data);
  return { settings, variables };
}

/** Returns the keys of a wiki's own .barewiki.yml. */
async function readWikiSettings(root) {
  const parseContentSettings = await importByName(root, "wiki", "parseContentSettings");
  const parsed = parseContentSettings(Buffer.from("title: Handbook\n"));
  return Object.keys(parsed).filter((key) => key !== "problem");
}

export async function readConfiguration(root) {
  const data = mkdtempSync(join(tmpdir(), "barewiki-record-"));
  try {
    const { settings, variables } = await readServerSettings(root, data);
    return {
      variables: [...new Set([...variables, ...findCommandVariables(root)])].sort(),
      settings,
      wikiSettings: await readWikiSettings(root),
    };
  } finally {
    rmSync(data, { recursive: true });
  }
}
