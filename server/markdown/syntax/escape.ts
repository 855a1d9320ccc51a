export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Returns one line of markdown that renders as exactly `text`: `a*b` becomes `a\*b`. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*[\]<$~]|&(?=#?\w+;)|\b_|_\b|=(?==)|#$/g, "\\$&");
}
