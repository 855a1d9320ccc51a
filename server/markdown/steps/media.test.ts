import { expect, test } from "vitest";
import { empty, pageAmong } from "../../../e2e/support/links.ts";
import { html } from "../../../e2e/support/markdown.ts";

test.each([
  ["![a|30x20](a.png)", '<p><img src="a.png" alt="a" width="30" height="20"></p>'],
  ["![a|b](a.png)", '<p><img src="a.png" alt="a|b"></p>'],
  [
    "![A song](a.mp3?v=1)",
    '<p><audio src="a.mp3?v=1" controls preload="metadata" aria-label="A song"></audio></p>',
  ],
])("%j renders as %j", async (source, expected) => {
  expect(await html(source)).toBe(expected);
});

test("a wiki link shows a picture or plays a file", async () => {
  const source =
    "![[pic.png|300]] [[pic.png|alt=A cat, asleep, width=20px]] [[pic.png]] ![[song.mp3]] ![](x/clip.mp4)";
  const page = await pageAmong(empty("x/pic.png", "x/song.mp3", "x/clip.mp4"), source, "Home.md");
  const media = page.all("img, audio, video").map(({ tagName, properties }) => ({ tagName, ...properties }));
  expect(media).toMatchObject([
    { src: "/x/pic.png", width: 300 },
    { src: "/x/pic.png", alt: "A cat, asleep", width: 20 },
    { tagName: "img" },
    { tagName: "audio", src: "/x/song.mp3", controls: true },
    { tagName: "video", src: "/x/clip.mp4", controls: true },
  ]);
});
