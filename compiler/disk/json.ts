import type * as Jsonc from 'jsonc-parser';
import type { KeyPath } from '../diagnostics/place.js';
import { reasonOf, type Report } from '../diagnostics/reporter.js';
import { lazy } from './lazy.js';
import { isUnicode, readText } from './text.js';

const jsonc = lazy<typeof Jsonc>('jsonc-parser');
const OPTIONS = { allowTrailingComma: true, allowEmptyContent: true };
const MAX_DEPTH = 1000;

/** The parsers recurse. Only a text with many brackets needs the exact look. */
function isTooDeep(text: string): boolean {
  if (text.split(/[[{]/, MAX_DEPTH + 2).length <= MAX_DEPTH + 1) return false;
  const scanner = jsonc().createScanner(text, true);
  let depth = 0;
  while (depth <= MAX_DEPTH && scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '[' || first === '{') depth++;
    else if ((first === ']' || first === '}') && depth > 0) depth--;
  }
  return depth > MAX_DEPTH;
}

/** A quick look for a key that may be repeated. `JSON.parse` would keep the last and say nothing. */
function mayRepeatKeys(text: string): boolean {
  const keys = text.match(/"[^"\n]*"(?=\s*:)/g) ?? [];
  return new Set(keys).size < keys.length;
}

function parseLeniently(file: string, text: string, report: Report): unknown {
  const errors: Jsonc.ParseError[] = [];
  const tree = jsonc().parseTree(text, errors, OPTIONS);
  const [error] = errors;
  if (error) {
    const problem = jsonc()
      .printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    report('invalid-json', { file, start: error.offset, end: error.offset + error.length }, problem);
    return undefined;
  }
  const checkKeys = ({ type, children = [] }: Jsonc.Node): void => {
    const seen = new Set<string>();
    for (const child of children) {
      const key = type === 'object' ? child.children![0]! : undefined;
      const name = key?.value as string;
      if (key && seen.has(name))
        report('duplicate-key', { file, start: key.offset, end: key.offset + key.length }, name);
      seen.add(name);
      checkKeys(child);
    }
  };
  if (tree) checkKeys(tree);
  return tree ? jsonc().getNodeValue(tree) : {};
}

/** Reads JSON as people save it: in UTF-16, with comments or trailing commas, or empty. Undefined if it is broken. */
export function readJson(file: string, report: Report): unknown {
  let text;
  try {
    text = readText(file);
  } catch (error) {
    report('unreadable-file', { file }, reasonOf(error));
    return undefined;
  }
  if (isTooDeep(text)) {
    report('nesting-too-deep', { file });
    return undefined;
  }
  // Guessing the code page could change a name, and nobody would notice.
  const garbled = text.indexOf('\uFFFD');
  if (garbled >= 0 && !isUnicode(file)) {
    report('invalid-encoding', { file, start: garbled });
    return undefined;
  }
  try {
    if (!mayRepeatKeys(text)) return JSON.parse(text);
  } catch {
    // The slower parser accepts more, and knows where the fault is.
  }
  return parseLeniently(file, text, report);
}

/** Finds the value at `keys`, or the nearest thing that exists. In a script it can only look for the words. */
export function locateKey(text: string, keys: KeyPath, file: string): { start: number; end?: number } {
  if (!file.endsWith('.json')) {
    let span = { start: 0, end: 0 };
    for (const key of keys) {
      const found = typeof key === 'string' ? text.indexOf(key, span.end) : -1;
      if (found >= 0) span = { start: found, end: found + String(key).length };
    }
    return span;
  }
  const tree = isTooDeep(text) ? undefined : jsonc().parseTree(text, [], OPTIONS);
  for (let length = keys.length; tree && length >= 0; length--) {
    const value = jsonc().findNodeAtLocation(tree, keys.slice(0, length));
    const node = value?.parent?.type === 'property' ? value.parent : value;
    if (node) return { start: node.offset, end: node.offset + node.length };
  }
  return { start: 0 };
}
