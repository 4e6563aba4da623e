/** Adds markup at the end of a document's head, so that the doctype and the character set stay first. */
export function addToHead(html: string, markup: string): string {
  const found = html.search(/<\/head\s*>|<body[\s>]/i);
  const end = found < 0 ? html.length : found;
  return html.slice(0, end) + markup + html.slice(end);
}
