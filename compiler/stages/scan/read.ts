import { reasonOf } from '../../diagnostics/reporter.js';
import { readText } from '../../disk/text.js';
import { emptyFacts, type Facts } from './facts.js';
import { scan } from './file.js';
import { mayHoldHooks, sketchImports } from './prefilter.js';

/** What reading a file gave. */
export interface CacheEntry {
  facts?: Facts;
  /** In place of facts: the module prefixes for which the prefilter ruled the file out, and its imports. */
  ruledOutFor?: readonly string[];
  imports?: string[];
}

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
