export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `text` as one line of markdown that reads exactly as it was typed. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*[\]<$~]|&(?=#?\w+;)|\b_|_\b|=(?==)|#$/g, "\\$&");
}
