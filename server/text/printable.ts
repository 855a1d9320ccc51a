/** For a terminal or a log, which a control character in someone's text could steer, or add a line to. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, "\ufffd");
}
