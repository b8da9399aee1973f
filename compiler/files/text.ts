import { readFileSync } from 'node:fs';

/** Reads UTF-8 or UTF-16, and drops a byte-order mark. */
export function readText(file: string): string {
  const text = readFileSync(file, 'utf8');
  // Read as UTF-8, UTF-16 starts with a broken mark, or has a zero beside its first letter.
  if (!text.startsWith('\uFFFD\uFFFD') && text[0] !== '\0' && text[1] !== '\0') {
    return text.startsWith('\uFEFF') ? text.slice(1) : text;
  }
  const bytes = readFileSync(file);
  return new TextDecoder(bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-16le').decode(bytes);
}
