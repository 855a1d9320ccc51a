import type { User } from "../../accounts/user.ts";

/** An option of the `select` partial. */
export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** The label has the display name too, because an account from a proxy may be named after an id. */
export function userChoice({ name, displayName }: User): Choice {
  const isSame = name.toLowerCase() === displayName.toLowerCase();
  return { value: name, label: isSame ? name : `${name} (${displayName})` };
}

/** Returns options whose labels are their values. */
export function plainChoices(values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}
