import type { CacheEntry } from '../../cache/index.js';
import { reasonOf } from '../../diagnostics/reporter.js';
import { readText } from '../../disk/text.js';
import { emptyFacts } from './facts.js';
import { scan } from './file.js';
import { mayHoldHooks, sketchImports } from './prefilter.js';

const MAX_FILE_SIZE = 16 * 1024 * 1024;

/** Reads and scans one file. With no prefixes, the facts are wanted whatever the prefilter says. */
export function readEntry(file: string, size: number, prefixes: readonly string[] | undefined): CacheEntry {
  if (size > MAX_FILE_SIZE) return { facts: emptyFacts({ code: 'file-too-large' }) };
  let text;
  try {
    text = readText(file);
  } catch (error) {
    return { facts: emptyFacts({ code: 'unreadable-file', reason: reasonOf(error) }) };
  }
  return prefixes && !mayHoldHooks(file, text, prefixes)
    ? { ruledOutFor: prefixes, imports: sketchImports(text) }
    : { facts: scan(file, text) };
}
