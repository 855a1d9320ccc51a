import { spawn } from "node:child_process";
import { once } from "node:events";
import { pipeline } from "node:stream/promises";
import { GIT_ENV, git, seeded } from "./tools.ts";

const PAGES = 40_000;
const COMMITS = 23_000;
const SYLLABLES = "ka lo mi ter an vos pre un sil dra ek tu ron bi fal zo ne qui har pel".split(" ");

/**
 * The shape of tldr: short pages, one folder of 4,600 that a third of the commits touch, a long tail of smaller
 * ones, and a few merges. A larger scale has more such sets of folders, and as many more commits.
 */
function* history(scale: number): Generator<string> {
  const random = seeded(1);
  const wordOf = (n: number): string =>
    [...(n + 400).toString(20)].map((digit) => SYLLABLES[Number.parseInt(digit, 20)]).join("");
  // Common words are very common, as in real text.
  const words = (count: number): string =>
    Array.from({ length: count }, () => wordOf(Math.floor(30_000 ** (random(1000) / 1000)))).join(" ");
  const textOf = (name: string): string =>
    `# ${name}\n\n> ${words(9)}.\n\n${Array.from({ length: 5 }, () => `- ${words(8)}:\n\n\`${name} {{${words(2)}}}\`\n`).join("\n")}`;

  const folders: { path: string; pages: { name: string; text: string }[] }[] = [];
  for (let set = 0; set < scale; set++) {
    for (let n = 0; n < 240; n++)
      folders.push({
        path: `pages${set || ""}${n < 6 ? "" : `.l${Math.floor(n / 6)}`}/f${n % 6}`,
        pages: [],
      });
  }
  const pick = (largest: number): (typeof folders)[number] =>
    folders[
      240 * random(scale) + (random(1000) < largest ? 0 : 1 + Math.floor(239 * (random(1000) / 1000) ** 2))
    ] as (typeof folders)[number];
  const data = (text: string): string => `data ${text.length}\n${text}\n`;

  let pages = 0;
  for (let mark = 1; mark <= COMMITS * scale; mark++) {
    const merge = mark % 29 === 0 && mark < 0.6 * COMMITS * scale ? `merge :${mark - 3}\n` : "";
    const author = random(300);
    yield `commit refs/heads/main\nmark :${mark}\ncommitter Author ${author} <a${author}@example.com> ${1_400_000_000 + mark * 1500} +0000\n${data(words(6))}${merge}`;
    const written: [string, { name: string; text: string }][] = [];
    for (const folder = pick(115); pages < (mark * PAGES) / COMMITS; pages++) {
      const name = wordOf(folder.pages.length * 7 + 1000);
      written.push([
        folder.path,
        folder.pages[folder.pages.push({ name, text: textOf(name) }) - 1] as (typeof written)[number][1],
      ]);
    }
    const folder = pick(300);
    for (let edits = random(4); edits > 0; edits--) {
      const page = folder.pages[random(folder.pages.length)];
      if (!page) continue;
      const lines = page.text.split("\n");
      page.text = lines
        .with(4 + 4 * random(5), `- ${words(7)}${random(10) === 0 ? ` [[${folder.pages[0]?.name}]]` : ""}:`)
        .join("\n");
      written.push([folder.path, page]);
    }
    for (const [path, { name, text }] of written) yield `M 100644 inline ${path}/${name}.md\n${data(text)}`;
  }
}

/** Makes a bare repository at `path`: 40,000 pages and 23,000 commits for each unit of `scale`. */
export async function generateWiki(path: string, scale: number): Promise<void> {
  git(".", "init", "-q", "--bare", "-b", "main", path);
  const importer = spawn("git", ["fast-import", "--quiet"], {
    cwd: path,
    env: GIT_ENV,
    stdio: ["pipe", "inherit", "inherit"],
  });
  const [[status]] = await Promise.all([once(importer, "exit"), pipeline(history(scale), importer.stdin)]);
  if (status !== 0) throw new Error("git fast-import failed");
  // What fast-import writes has long chains and few deltas, as no clone of a real repository does.
  git(path, "repack", "-adfq");
}
