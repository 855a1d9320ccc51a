/** Replaces control characters, with which someone's text could send commands to a terminal or add a line to a log. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, "\ufffd");
}
