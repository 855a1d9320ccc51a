import { isDeepStrictEqual } from "node:util";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];
const NOTES = ["description", "title", "examples", "deprecated"];
const STRUCTURE = [
  "type",
  "enum",
  "const",
  "anyOf",
  "default",
  "properties",
  "required",
  "items",
  "additionalProperties",
];
const UNDERSTOOD = [...LOWER_BOUNDS, ...UPPER_BOUNDS, ...NOTES, ...STRUCTURE];

/** Splits a schema that allows several types, such as a string or null, into one schema for each. */
function listAlternatives(schema) {
  if (schema.anyOf) return schema.anyOf.flatMap(listAlternatives);
  if (Array.isArray(schema.type)) return schema.type.map((type) => ({ ...schema, type }));
  return [schema];
}

function listValues(schema) {
  return "const" in schema ? [schema.const] : schema.enum;
}

function acceptsType(receiver, sender) {
  if (receiver.type === undefined || receiver.type === sender.type) return true;
  return receiver.type === "number" && sender.type === "integer";
}

/** Yields each keyword by which the receiver would refuse a value that the sender may send. */
function* findStricterKeywords(sender, receiver) {
  const accepted = listValues(receiver);
  if (accepted && !listValues(sender)?.every((value) => accepted.includes(value))) yield "enum";
  for (const bound of LOWER_BOUNDS) {
    if (receiver[bound] > (sender[bound] ?? -Infinity)) yield bound;
  }
  for (const bound of UPPER_BOUNDS) {
    if (receiver[bound] < (sender[bound] ?? Infinity)) yield bound;
  }
  if (receiver.additionalProperties === false && sender.additionalProperties !== false)
    yield "additionalProperties";
  // Whether one pattern or format includes another can't be told, so these must stay the same.
  for (const keyword of Object.keys(receiver).filter((name) => !UNDERSTOOD.includes(name))) {
    if (!isDeepStrictEqual(receiver[keyword], sender[keyword])) yield keyword;
  }
}

function* compareFields(where, released, now, direction) {
  for (const [name, field] of Object.entries(released.properties ?? {})) {
    const current = now.properties?.[name];
    if (!current) {
      yield `${where}.${name} is gone`;
      continue;
    }
    const mayBeAbsentNow = released.required?.includes(name) && !now.required?.includes(name);
    if (direction === "response" && mayBeAbsentNow) yield `${where}.${name} may now be absent`;
    yield* compareSchemas(`${where}.${name}`, field, current, direction);
  }
  if (direction === "response") return;
  for (const name of now.required ?? []) {
    if (!released.required?.includes(name)) yield `${where}.${name} is now required`;
  }
}

/** Returns the problems if `receiver`, which has one type, is given what `sender` allows. */
function compareAlternative(where, sender, receiver, direction) {
  const released = direction === "request" ? sender : receiver;
  const now = direction === "request" ? receiver : sender;
  const problems = [...findStricterKeywords(sender, receiver)].map(
    (keyword) => `${where} has another ${keyword}`,
  );
  if ("default" in released && !isDeepStrictEqual(released.default, now.default)) {
    problems.push(`${where} has another default`);
  }
  problems.push(...compareFields(where, released, now, direction));
  if (receiver.items)
    problems.push(...compareSchemas(`${where}[]`, released.items ?? {}, now.items ?? {}, direction));
  return problems;
}

/**
 * Yields what would break a client of the release. `direction` is "request" or "response". Today's server must
 * accept every request that the release accepted, and may send only what the release's client expects, plus new fields.
 */
export function* compareSchemas(where, released, now, direction) {
  const senders = listAlternatives(direction === "request" ? released : now);
  const receivers = listAlternatives(direction === "request" ? now : released);
  for (const sender of senders) {
    const candidates = receivers.filter((receiver) => acceptsType(receiver, sender));
    const outcomes = candidates.map((receiver) => compareAlternative(where, sender, receiver, direction));
    if (outcomes.length === 0) yield `${where} has another type`;
    else if (outcomes.every((problems) => problems.length > 0)) yield* outcomes[0];
  }
}
