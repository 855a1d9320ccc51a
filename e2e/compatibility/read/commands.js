import { createRequire } from "node:module";
import { join } from "node:path";
import { importFile } from "./modules.js";

function describeArgument(argument) {
  const { required, variadic, argChoices } = argument;
  return { name: argument.name(), required, variadic, choices: argChoices };
}

function describeValue(option) {
  if (option.required) return "required";
  return option.optional ? "optional" : "none";
}

function describeFlags(command) {
  const flags = {};
  for (const option of command.options) {
    const flag = { value: describeValue(option), required: option.mandatory, choices: option.argChoices };
    for (const name of [option.long, option.short].filter(Boolean)) flags[name] = flag;
  }
  return flags;
}

/** Yields a command and all below it, each under its full name, such as "barewiki user add". */
function* describeCommands(command, fullName) {
  yield [
    fullName,
    { arguments: command.registeredArguments.map(describeArgument), flags: describeFlags(command) },
  ];
  for (const child of command.commands) {
    for (const name of [child.name(), ...child.aliases()])
      yield* describeCommands(child, `${fullName} ${name}`);
  }
}

/** Loads the command with a spy in place of its parser. That is much quicker than running each `--help`. */
export async function readCommands(root, manifest) {
  const { Command } = createRequire(join(root, "package.json"))("commander");
  let program;
  Command.prototype.parseAsync = async function () {
    program = this;
  };
  const main = join(root, manifest.bin.barewiki);
  // A build may load only the command that is named. For help it has to load them all.
  process.argv = [process.execPath, main, "--help"];
  await importFile(main);
  return Object.fromEntries(describeCommands(program, "barewiki"));
}
