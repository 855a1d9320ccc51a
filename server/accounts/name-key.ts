/**
 * Returns the form in which names of users, groups and wikis are compared. Only the case of A to Z is ignored, so a
 * letter that merely looks alike, such as the Kelvin sign, is never taken for a K.
 */
export function nameKey(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
