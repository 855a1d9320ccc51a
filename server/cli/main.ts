#!/usr/bin/env node

import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packageFile } from "../site/package-files.ts";
import { UsageError } from "../site/settings.ts";
import { CodedError, errorCode, errorMessage } from "../support/errors.ts";
import { printable } from "../text/printable.ts";
import { addBackup } from "./backup.ts";
import { addCheck } from "./check.ts";
import { addExport } from "./export.ts";
import { addGroup } from "./group.ts";
import { addImport } from "./import.ts";
import { withExamples } from "./options.ts";
import { hideCredentialsInProcessList } from "./process-title.ts";
import { addReindex } from "./reindex.ts";
import { addRemote } from "./remote.ts";
import { addServe } from "./serve.ts";
import { addSync } from "./sync.ts";
import { addUser } from "./user.ts";
import { addWikis } from "./wiki.ts";

const FAILED = 1;
const WRONG_USAGE = 2;

const { version, description }: { version: string; description: string } = JSON.parse(
  readFileSync(packageFile("package.json"), "utf8"),
);
const program = new Command("barewiki")
  .description(`${description}.`)
  .version(version)
  .exitOverride()
  .showHelpAfterError("Add --help to see what is accepted.");
for (const add of [
  addServe,
  addImport,
  addUser,
  addGroup,
  addWikis,
  addRemote,
  addSync,
  addBackup,
  addCheck,
  addExport,
  addReindex,
])
  add(program);
withExamples(
  program,
  "\nbarewiki               a new wiki in ./content-repo\nbarewiki wiki.git      a repository that you have\nbarewiki help serve    the options of a command",
);

hideCredentialsInProcessList();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : WRONG_USAGE);
  // Only a fault of our own is worth a stack trace.
  const expected = error instanceof CodedError || (error instanceof Error && "syscall" in error);
  const remedy = ["EACCES", "EPERM", "EROFS"].includes(errorCode(error) ?? "")
    ? ". Check who may use that path, or run the command as its owner."
    : "";
  console.error(expected ? `barewiki: ${printable(errorMessage(error))}${remedy}` : error);
  process.exit(error instanceof UsageError ? WRONG_USAGE : FAILED);
}
