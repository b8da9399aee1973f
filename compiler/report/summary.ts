/** The first paragraph of a doc comment, without its tags. */
export function summaryOf(doc = ''): string {
  return doc
    .split(/\n\s*\n|(?:^|\n)\s*@/, 1)[0]!
    .replace(/\s+/g, ' ')
    .trim();
}
