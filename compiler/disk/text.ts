import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { laidText } from './overlay.js';

/** Node makes a new object of a bare `'utf8'` at each call, in a way that is slow in Node 20. */
export const AS_TEXT = { encoding: 'utf8', flag: 'r' } as const;

/** Read as UTF-8, UTF-16 starts with a broken mark, or has a zero beside its first letter. */
function isUtf16(text: string): boolean {
  return text.startsWith('\uFFFD\uFFFD') || text[0] === '\0' || text[1] === '\0';
}

/** Reads UTF-8 or UTF-16, and drops a byte-order mark. */
export function readText(file: string): string {
  const laid = laidText(file);
  const text = laid ?? readFileSync(file, AS_TEXT);
  if (laid !== undefined || !isUtf16(text)) return text.startsWith('\uFEFF') ? text.slice(1) : text;
  const bytes = readFileSync(file);
  return new TextDecoder(bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-16le').decode(bytes);
}

/** False for a file in a legacy code page. */
export function isUnicode(file: string): boolean {
  if (laidText(file) !== undefined) return true;
  const bytes = readFileSync(file);
  return isUtf8(bytes) || isUtf16(bytes.toString('utf8', 0, 4));
}
