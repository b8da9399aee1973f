import { readdirSync, type Dirent } from 'node:fs';
import { signatureOf, type CacheEntry, type FactsCache } from '../cache/index.js';
import { reasonOf, type Report } from '../diagnostics/reporter.js';
import { compareText, statOf } from '../files/paths.js';
import { readText } from '../files/text.js';
import type { Module } from '../modules/index.js';
import { emptyFacts, type Facts } from './facts.js';
import { scan } from './index.js';
import { mayHoldHooks, sketchImports } from './prefilter.js';

const MAX_FILE_SIZE = 16 * 1024 * 1024;

/** What a build looked at, whether it was there or not. A change to any of it may change the result. */
export interface Inputs {
  files: Set<string>;
  directories: Set<string>;
}

/** One build's view of the disk. It looks at each path once, and notes which. */
export interface Sources {
  inputs: Inputs;
  exists(path: string): boolean;
  /** Sorted by name. Empty if there is no such folder. */
  list(directory: string): Dirent[];
  /** A module's file: its facts, or only its imports if the prefilter rules it out. */
  sketch(file: string, prefixes: readonly string[]): CacheEntry;
  facts(file: string): Facts;
}

export function createSources(cache: FactsCache, report: Report): Sources {
  const inputs: Inputs = { files: new Set(), directories: new Set() };
  const listings = new Map<string, Dirent[]>();
  const entries = new Map<string, CacheEntry>();

  const readListing = (directory: string): Dirent[] => {
    try {
      return readdirSync(directory, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && code !== 'ENOTDIR') report('unreadable-file', { file: directory }, reasonOf(error));
      return [];
    }
  };

  /** With no prefixes, the facts are wanted whatever the prefilter says. */
  const readEntry = (file: string, prefixes?: readonly string[]): CacheEntry => {
    const stats = statOf(file);
    if (stats && stats.size > MAX_FILE_SIZE) return { facts: emptyFacts({ code: 'file-too-large' }) };
    const signature = stats && signatureOf(stats);
    const cached = signature === undefined ? undefined : cache.get(file, signature);
    const ruledOutFor = prefixes?.join();
    if (cached && (cached.facts || (prefixes && cached.ruledOutFor === ruledOutFor))) return cached;

    let text;
    try {
      text = readText(file);
    } catch (error) {
      return { facts: emptyFacts({ code: 'unreadable-file', reason: reasonOf(error) }) };
    }
    const entry: CacheEntry =
      prefixes && !mayHoldHooks(text, prefixes)
        ? { signature, ruledOutFor, imports: sketchImports(text) }
        : { signature, facts: scan(file, text) };
    cache.set(file, entry);
    return entry;
  };

  const load = (file: string, prefixes?: readonly string[]): CacheEntry => {
    let entry = entries.get(file);
    if (!entry || (!entry.facts && !prefixes)) entries.set(file, (entry = readEntry(file, prefixes)));
    inputs.files.add(file);
    return entry;
  };

  return {
    inputs,
    exists(path) {
      inputs.files.add(path);
      return statOf(path) !== undefined;
    },
    list(directory) {
      inputs.directories.add(directory);
      if (!listings.has(directory)) listings.set(directory, readListing(directory));
      return listings.get(directory)!;
    },
    sketch: load,
    facts: (file) => load(file).facts!,
  };
}

export type Progress = (done: number, total: number) => void;

/** Reads every file of every module, so that linking finds the facts ready. */
export function scanModules(modules: Module[], sources: Sources, onProgress?: Progress): void {
  const total = modules.reduce((count, { files }) => count + files.length, 0);
  let done = 0;
  for (const { files, prefixes } of modules) {
    for (const file of files) sources.sketch(file, prefixes);
    onProgress?.((done += files.length), total);
  }
}
