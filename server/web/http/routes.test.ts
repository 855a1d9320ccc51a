import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../site/package-files.ts";
import { loadController } from "./load-controller.ts";
import { METHODS, ROUTES } from "./routes.ts";

// The table names its controllers as text, and a controller its template, so the type checker can't see these.

test.each(Object.entries(ROUTES))(
  "the controller of %s exports each of its methods",
  async (_name, route) => {
    const controller = await loadController(route);
    const methods = METHODS.filter((method) => route[method]);
    expect(methods).not.toEqual([]);
    for (const method of methods) expect(controller[method], method).toBeTypeOf("function");
  },
);

test("every template that web/ names is in views/, in the folder of its feature", () => {
  const web = packageFile("server/web");
  const files = readdirSync(web, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  const named = files.flatMap((file) => {
    const source = readFileSync(join(web, file), "utf8");
    return [...source.matchAll(/new Template<[^"]*>\(\s*"([^"]+)"/g)].map(([, template]) => ({
      file,
      template,
    }));
  });
  expect(named.length).toBeGreaterThan(20);
  for (const { file, template } of named) {
    expect(existsSync(packageFile(`views/${template}.eta`)), template).toBe(true);
    expect(template.split("/")[0], file).toBe(file.split("/")[0]);
  }
});
