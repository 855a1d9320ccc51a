import { createRequire } from "node:module";
import type * as Library from "kysely";

// Kysely is nearly 300 files, and Node loads its CommonJS build in about half the time of its ES modules. So values
// are imported from here, and only types from "kysely" itself.
const library: typeof Library = createRequire(import.meta.url)("kysely");

export const { CamelCasePlugin, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } =
  library;
