// Each function yields a sentence for everything that a program written for the release would now trip over.
import { isDeepStrictEqual } from "node:util";

function* findGone(kind, released, today) {
  for (const name of released) {
    if (!today.includes(name)) yield `${kind} ${name} is gone`;
  }
}

export function* compareExports(release, today) {
  yield* findGone("the entry point", Object.keys(release.entryPoints), Object.keys(today.entryPoints));
  for (const [name, released] of Object.entries(release.entryPoints)) {
    const now = today.entryPoints[name];
    if (!now) continue;
    yield* findGone(`${name}: the export`, released.values, now.values);
    yield* findGone(`${name}: the type`, released.types, [...now.types, ...now.values]);
  }
}

/** Compares one argument or flag. */
function* compareInput(where, released, now) {
  if (!now) {
    yield `${where} is gone`;
    return;
  }
  if (now.required && !released.required) yield `${where} is now required`;
  if (released.variadic && !now.variadic) yield `${where} now takes only one value`;
  if (now.value !== released.value)
    yield `${where} has its value changed from ${released.value} to ${now.value}`;
  if (now.choices && !released.choices) yield `${where} now takes only ${now.choices.join(", ")}`;
  if (now.choices && released.choices) yield* findGone(`${where}: the choice`, released.choices, now.choices);
}

function* compareCommand(name, released, now) {
  for (const [n, argument] of released.arguments.entries()) {
    yield* compareInput(`${name} <${argument.name}>`, argument, now.arguments[n]);
  }
  for (const argument of now.arguments.slice(released.arguments.length)) {
    if (argument.required) yield `${name} <${argument.name}> is new and required`;
  }
  for (const [flag, option] of Object.entries(released.flags)) {
    yield* compareInput(`${name} ${flag}`, option, now.flags[flag]);
  }
  for (const [flag, option] of Object.entries(now.flags)) {
    if (option.required && !released.flags[flag]) yield `${name} ${flag} is new and required`;
  }
}

export function* compareCommands(release, today) {
  yield* findGone("the program", release.programs, today.programs);
  for (const [name, released] of Object.entries(release.commands)) {
    if (today.commands[name]) yield* compareCommand(name, released, today.commands[name]);
    else yield `${name} is gone`;
  }
}

export function* compareSettings(release, today) {
  yield* findGone("the variable", release.variables, today.variables);
  yield* findGone("the wiki's setting", release.wikiSettings, today.wikiSettings);
  for (const [name, value] of Object.entries(release.settings)) {
    if (!(name in today.settings)) yield `the setting ${name} is gone`;
    else if (!isDeepStrictEqual(today.settings[name], value)) yield `the setting ${name} has another default`;
  }
}

/** A lower role counts as a change too: it would show people what an admin had kept from them. */
export function* compareRoutes(release, today) {
  for (const [route, role] of Object.entries(release.routes)) {
    const now = today.routes[route];
    if (!now) yield `${route} is gone`;
    else if (now !== role) yield `${route} needs the role ${now}, not ${role}`;
  }
}
