// Generates a wiki in the shape of tldr: short pages, one folder of 4,600 pages that a third of the commits touch,
// many smaller folders, and a few merges. Each unit of scale adds as many folders, pages and commits again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pipeline } from "node:stream/promises";
import { GIT_ENV, git, temporaryFolder } from "./processes.ts";
import { type Random, seeded } from "./random.ts";
import { reportProgress } from "./report.ts";

const PAGES = 40_000;
const COMMITS = 23_000;
const FOLDERS = 240;
const VOCABULARY = 30_000;
const EXAMPLES_PER_PAGE = 5;
const SYLLABLES = "ka lo mi ter an vos pre un sil dra ek tu ron bi fal zo ne qui har pel".split(" ");

interface Page {
  readonly name: string;
  readonly path: string;
  text: string;
}

interface Folder {
  readonly path: string;
  readonly pages: Page[];
}

/** Returns a different word of at least three syllables for each number. */
function spellWord(number: number): string {
  const base = SYLLABLES.length;
  const digits = [...(number + base ** 2).toString(base)];
  return digits.map((digit) => SYLLABLES[Number.parseInt(digit, base)]).join("");
}

/** A few words are very common and most are rare, as in real text. */
function randomWords(random: Random, count: number): string {
  const randomWord = (): string => spellWord(Math.floor(VOCABULARY ** (random(1000) / 1000)));
  return Array.from({ length: count }, randomWord).join(" ");
}

/** Returns folders such as `pages/f0` and `pages.l3/f5`: six for each of forty languages. */
function makeFolders(scale: number): Folder[] {
  const folders: Folder[] = [];
  for (let set = 0; set < scale; set++) {
    const top = set === 0 ? "pages" : `pages${set}`;
    for (let n = 0; n < FOLDERS; n++) {
      const language = n < 6 ? "" : `.l${Math.floor(n / 6)}`;
      folders.push({ path: `${top}${language}/f${n % 6}`, pages: [] });
    }
  }
  return folders;
}

/** Picks the first folder of a set `firstPerThousand` times in 1,000. Of the others, early ones are likelier. */
function pickFolder(random: Random, folders: readonly Folder[], firstPerThousand: number): Folder {
  const first = FOLDERS * random(folders.length / FOLDERS);
  if (random(1000) < firstPerThousand) return folders[first] as Folder;
  const offset = 1 + Math.floor((FOLDERS - 1) * (random(1000) / 1000) ** 2);
  return folders[first + offset] as Folder;
}

function addPage(random: Random, folder: Folder): Page {
  const name = spellWord(folder.pages.length * 7 + 1000);
  const summary = randomWords(random, 9);
  const example = (): string => `- ${randomWords(random, 8)}:\n\n\`${name} {{${randomWords(random, 2)}}}\`\n`;
  const examples = Array.from({ length: EXAMPLES_PER_PAGE }, example).join("\n");
  const page = { name, path: `${folder.path}/${name}.md`, text: `# ${name}\n\n> ${summary}.\n\n${examples}` };
  folder.pages.push(page);
  return page;
}

/** Rewrites the description of one example. One edit in ten adds a link. */
function editPage(random: Random, folder: Folder, page: Page): void {
  // The title takes four lines, and so does each example.
  const line = 4 + 4 * random(EXAMPLES_PER_PAGE);
  const words = randomWords(random, 7);
  const link = random(10) === 0 ? ` [[${folder.pages[0]?.name}]]` : "";
  page.text = page.text.split("\n").with(line, `- ${words}${link}:`).join("\n");
}

function dataCommand(text: string): string {
  return `data ${text.length}\n${text}\n`;
}

/** Yields the input for `git fast-import`. */
function* generateHistory(scale: number): Generator<string> {
  const random = seeded(1);
  const folders = makeFolders(scale);
  const commitCount = COMMITS * scale;
  let pageCount = 0;
  for (let mark = 1; mark <= commitCount; mark++) {
    const author = random(300);
    const time = 1_400_000_000 + mark * 1500;
    yield `commit refs/heads/main\nmark :${mark}\n`;
    yield `committer Author ${author} <a${author}@example.com> ${time} +0000\n`;
    yield dataCommand(randomWords(random, 6));
    if (mark % 29 === 0 && mark < 0.6 * commitCount) yield `merge :${mark - 3}\n`;

    const written: Page[] = [];
    const growingFolder = pickFolder(random, folders, 115);
    for (; pageCount < (mark * PAGES) / COMMITS; pageCount++) written.push(addPage(random, growingFolder));
    const editedFolder = pickFolder(random, folders, 300);
    for (let edits = random(4); edits > 0; edits--) {
      const page = editedFolder.pages[random(editedFolder.pages.length)];
      if (!page) continue;
      editPage(random, editedFolder, page);
      written.push(page);
    }
    for (const { path, text } of written) yield `M 100644 inline ${path}\n${dataCommand(text)}`;
  }
}

/** Returns the path of a new bare repository, with 40,000 pages and 23,000 commits for each unit of `scale`. */
export async function generateWiki(scale: number): Promise<string> {
  reportProgress("Generating a wiki…");
  const repo = temporaryFolder();
  git(repo, "init", "-q", "--bare", "-b", "main");
  const importer = spawn("git", ["fast-import", "--quiet"], {
    cwd: repo,
    env: GIT_ENV,
    stdio: ["pipe", "inherit", "inherit"],
  });
  const [[status]] = await Promise.all([
    once(importer, "exit"),
    pipeline(generateHistory(scale), importer.stdin),
  ]);
  if (status !== 0) throw new Error("git fast-import failed");
  // fast-import writes few deltas, in long chains. Repacking makes the pack like that of a real clone.
  git(repo, "repack", "-adfq");
  return repo;
}
