// The compatibility test is worth only what it would notice. Here a release is compared with changed copies of itself.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compareCommands, compareExports, compareRoutes, compareSettings } from "./compare/names.ts";
import { compareOpenApi } from "./compare/openapi.ts";
import { compareTypes } from "./compare/types.ts";

const release = JSON.parse(readFileSync("e2e/compatibility/releases/0.1.0.json", "utf8"));

function problemsAfter(change, compare) {
  const changed = structuredClone(release);
  change(changed);
  return [...compare(release, changed)];
}

function remove(list, item) {
  list.splice(list.indexOf(item), 1);
}

test("a lost entry point, export or type is noticed", () => {
  const change = ({ entryPoints }) => {
    remove(entryPoints.barewiki.values, "createApp");
    remove(entryPoints["barewiki/store"].types, "Codec");
    delete entryPoints["barewiki/package.json"];
  };
  expect(problemsAfter(change, compareExports)).toEqual([
    "the entry point barewiki/package.json is gone",
    "barewiki: the export createApp is gone",
    "barewiki/store: the type Codec is gone",
  ]);
});

test("a lost command, argument, flag or choice is noticed, and so is a new demand", () => {
  const change = ({ commands }) => {
    commands["barewiki serve"].arguments = [];
    delete commands["barewiki serve"].flags["--port"];
    commands["barewiki serve"].flags["--read-only"].value = "required";
    commands["barewiki user list"].arguments.push({ name: "group", required: true });
    remove(commands["barewiki wiki grant"].arguments[2].choices, "suggest");
    commands["barewiki sync"].flags["--remote"] = { value: "required", required: true };
    commands["barewiki sync"].flags["--quiet"] = { value: "none", required: false };
    commands["barewiki check"].arguments[0].required = true;
    delete commands["barewiki reindex"];
  };
  expect(problemsAfter(change, compareCommands)).toEqual([
    "barewiki serve <repo> is gone",
    "barewiki serve --port is gone",
    "barewiki serve --read-only has its value changed from none to required",
    "barewiki user list <group> is new and required",
    "barewiki wiki grant <role>: the choice suggest is gone",
    "barewiki sync --remote is new and required",
    "barewiki check <repo> is now required",
    "barewiki reindex is gone",
  ]);
});

test("a lost variable or setting, or another default, is noticed", () => {
  const change = ({ variables, settings, wikiSettings }) => {
    remove(variables, "BAREWIKI_DATA");
    remove(wikiSettings, "lang");
    settings.port = 8080;
    delete settings.url;
  };
  expect(problemsAfter(change, compareSettings)).toEqual([
    "the variable BAREWIKI_DATA is gone",
    "the wiki's setting lang is gone",
    "the setting port has another default",
    "the setting url is gone",
  ]);
});

test("a lost route or another role is noticed", () => {
  const change = ({ routes }) => {
    routes["GET /-/search"] = "none";
    delete routes["POST /-/move/*param"];
    routes["GET /-/inbox"] = "read";
  };
  expect(problemsAfter(change, compareRoutes)).toEqual([
    "GET /-/search needs the role none, not read",
    "POST /-/move/*param is gone",
  ]);
});

describe("in the OpenAPI document,", () => {
  const schemaIn = (message) => message.content["application/json"].schema;
  /** Returns the parts of the document that the cases change. */
  const parts = ({ openapi: { paths, components } }) => ({
    paths,
    query: paths["/search"].get.parameters,
    limit: paths["/search"].get.parameters.find(({ name }) => name === "limit"),
    hit: schemaIn(paths["/search"].get.responses[200]).properties.items.items,
    body: schemaIn(paths["/files/{path}"].put.requestBody),
    status: schemaIn(paths["/status"].get.responses[200]),
    line: schemaIn(paths["/diff/{path}"].get.responses[200]).properties.items.items,
    error: components.schemas.Failure.properties.error,
  });
  const problems = (change) => problemsAfter((copy) => change(parts(copy)), compareOpenApi);
  const text = { type: "string" };

  test.each([
    ["PUT /files/{path} is gone", ({ paths }) => delete paths["/files/{path}"].put],
    ["parameters.query.limit is gone", ({ query, limit }) => remove(query, limit)],
    ["parameters.query.limit is now required", ({ limit }) => Object.assign(limit, { required: true })],
    [
      "parameters.query.limit has another maximum",
      ({ limit }) => Object.assign(limit.schema, { maximum: 99 }),
    ],
    [
      "parameters.query.limit has another default",
      ({ limit }) => Object.assign(limit.schema, { default: 1 }),
    ],
    ["body.message is gone", ({ body }) => delete body.properties.message],
    ["body.author is now required", ({ body }) => body.required.push("author")],
    ["body.encoding has another enum", ({ body }) => body.properties.encoding.enum.pop()],
    ["body.base has another type", ({ body }) => body.properties.base.anyOf.pop()],
    [
      "body.content has another pattern",
      ({ body }) => Object.assign(body.properties.content, { pattern: "." }),
    ],
    ["response 200.items[].snippet is gone", ({ hit }) => delete hit.properties.snippet],
    ["response 200.items[].title may now be absent", ({ hit }) => remove(hit.required, "title")],
    [
      "response 200.indexed has another type",
      ({ status }) => Object.assign(status.properties, { indexed: text }),
    ],
    ["response 200.items[].type has another enum", ({ line }) => line.properties.type.enum.push("~")],
    ["response default.error.code is gone", ({ error }) => delete error.properties.code],
  ])("this is noticed: %s", (problem, change) => {
    expect(problems(change)[0]).toContain(problem);
  });

  test("accepting more and promising more are allowed", () => {
    const change = ({ paths, query, limit, hit, body, status }) => {
      paths["/inbox"] = { get: {} };
      query.push({ name: "forgiving", in: "query", required: false, schema: text });
      limit.schema.maximum = 5000;
      body.properties.author = text;
      body.properties.encoding.enum.push("hex");
      remove(body.required, "content");
      hit.properties.heading = text;
      hit.required.push("heading");
      status.properties.commit = text;
    };
    expect(problems(change)).toEqual([]);
  });
});

describe("in the library's types,", () => {
  /** Each edit is a declaration file, a text in it, and its replacement. The compiler runs once for all. */
  function problems(edits) {
    const change = ({ declarations }) => {
      for (const [file, text, replacement] of edits) {
        const path = `dist/server/${file}.d.ts`;
        const source = declarations[path].join("\n");
        expect(source).toContain(text);
        declarations[path] = [source.replace(text, replacement)];
      }
    };
    return problemsAfter(change, compareTypes).join("\n");
  }

  test("a lost member, option or code is noticed, and so is another signature", () => {
    const found = problems([
      ["store/store", "discard(): Promise<void>;", ""],
      ["store/store", "changesSince(commit: string | null)", "changesSince(commit: string)"],
      ["store/store", "limit?: number;", ""],
      ["store/store", "readonly autocommit?: boolean;", ""],
      ["store/store", "readonly date: Date;", "readonly date: string;"],
      ["git/repository", "close(): Promise<void>", "close(force: boolean): Promise<void>"],
      [
        "git/repository",
        "fileDate(revision: string, path: string): Promise<Date | null>",
        "fileDate(): Date",
      ],
      ["git/repository", "static init(", "static create("],
      ["git/errors", ' | "REF_LOCKED"', ""],
      ["web/context", "readonly email?: string", "readonly email: string"],
    ]);
    for (const member of ["discard", "changesSince", "history"])
      expect(found).toMatch(RegExp(`^Store: .*"${member}"`, "m"));
    for (const member of ["close", "fileDate", "init"])
      expect(found).toMatch(RegExp(`^Repository: .*"${member}"`, "m"));
    expect(found).toMatch(/^StoreOptions: .*"autocommit"/m);
    expect(found).toMatch(/^Revision: .*"shape"/m);
    expect(found).toMatch(/^GitErrorCode: .*"REF_LOCKED"/m);
    expect(found).toMatch(/^createApp: .*"signature"/m);
  });

  test("new members, options, result fields and codes are allowed", () => {
    const found = problems([
      ["store/store", "discard(): Promise<void>;", "discard(path?: string): Promise<void>; size(): number;"],
      ["store/store", "commit(message: string)", "commit(message: string | string[])"],
      [
        "store/store",
        "readonly autocommit?: boolean;",
        "readonly autocommit?: boolean; readonly sign?: boolean;",
      ],
      ["store/store", "readonly date: Date;", "readonly date: Date; readonly size: number;"],
      ["git/errors", '"REF_LOCKED"', '"REF_LOCKED" | "REF_HIDDEN"'],
    ]);
    expect(found).toBe("");
  });
});
