// The rules for the library's types, written as types so that the compiler can apply them. `Old` is from the release
// and `Now` from today. Each `Broken…` rule gives `never` if programs keep compiling, and otherwise names what broke.

type AnyFunction = (...args: never) => unknown;
type Fits<Given, Wanted> = [Given] extends [Wanted] ? true : false;
type IsNever<T> = Fits<T, never>;

/** The keys of an object type, or of every object type in a union. */
type Keys<T> = T extends object ? keyof T : never;
/** Assignability alone would miss a lost optional key: `{ limit?: number }` is assignable to `{}`. */
type LostKeys<Old, Now> = Exclude<Keys<Old>, Keys<Now>>;
type LostOptions<Old extends unknown[], Now extends unknown[]> = {
  [N in keyof Old]-?: LostKeys<Old[N], Now[N & keyof Now]>;
}[number];

type KeepsParameters<Old extends unknown[], Now extends unknown[]> =
  Fits<Old, Now> | IsNever<LostOptions<Old, Now>>;

/** TypeScript lets a method narrow its parameters, so they are compared apart from the whole function. */
type KeepsFunction<Old extends AnyFunction, Now> = [Now] extends [AnyFunction]
  ? Fits<Now, Old> | KeepsParameters<Parameters<Old>, Parameters<Now>>
  : false;

type KeepsValue<Old, Now> = [Old] extends [AnyFunction] ? KeepsFunction<Old, Now> : Fits<Now, Old>;

/** An error may gain codes, and must keep those that it had. */
type KeepsMember<Key, Old, Now> = Key extends "code" ? Fits<Old, Now> : KeepsValue<Old, Now>;

type BrokenMembers<Old, Now> = {
  [Key in keyof Old & keyof Now]-?: false extends KeepsMember<Key, Old[Key], Now[Key]> ? Key : never;
}[keyof Old & keyof Now];

/** For an object that programs are given, such as a `Store`. */
export type BrokenInstance<Old, Now> = LostKeys<Old, Now> | BrokenMembers<Old, Now>;

type ConstructorArguments<Class> = Class extends new (...args: infer Args) => unknown ? Args : never;
type BrokenConstructor<Old, Now> =
  Fits<ConstructorArguments<Old>, ConstructorArguments<Now>> extends true ? never : "constructor";

export type BrokenClass<Old, Now> =
  BrokenConstructor<Old, Now> | BrokenInstance<Omit<Old, "prototype">, Omit<Now, "prototype">>;

export type BrokenValue<Old, Now> = false extends KeepsValue<Old, Now> ? "signature" : never;

type BrokenShape<Old, Now> = true extends Fits<Old, Now> | Fits<Now, Old> ? LostKeys<Old, Now> : "shape";

/**
 * A union of strings may only grow. Any other type may accept more, as options do, or promise more, as results do.
 * The functions that take or return it decide which of the two is right.
 */
export type BrokenType<Old, Now> = [Old] extends [string] ? Exclude<Old, Now> : BrokenShape<Old, Now>;

/** Makes the compiler's message list the members of a union, and not the name of the rule that gave it. */
export type Listed<Broken> = Broken extends PropertyKey ? { broken: Broken } : never;

/** Does not compile unless it is given `never`. */
export type Nothing<Broken extends never> = Broken;
