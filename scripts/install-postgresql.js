// Installs PostgreSQL unless it is there, so that the tests of the site database run against it too.
import { existsSync, readdirSync } from "node:fs";
import { installFromDebian } from "./programs.js";
import { fail } from "./run.js";

const VERSIONS = "/usr/lib/postgresql";
const versions = existsSync(VERSIONS) ? readdirSync(VERSIONS) : [];

if (!versions.some((version) => existsSync(`${VERSIONS}/${version}/bin/postgres`))) {
  console.error("Some tests need PostgreSQL, and it was not found. Installing it…");
  if (!installFromDebian("postgresql"))
    fail("PostgreSQL could not be installed. Install it, and run this again.");
}
