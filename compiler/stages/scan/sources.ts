import type { Dirent } from 'node:fs';
import type { CacheEntry, FactsCache } from '../../cache/index.js';
import {
  createSnapshot,
  listingSignature,
  readListing,
  signatureOf,
  TOO_FRESH,
  type Snapshot,
} from '../../disk/snapshot.js';
import type { Tsconfig } from '../config/tsconfig.js';
import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import { parentOf, statOf } from '../../disk/paths.js';
import { createResolver, type Resolver } from '../../disk/resolver.js';
import type { Facts } from './facts.js';
import { readEntry } from './read.js';

/** What a build looked at, whether it was there or not. A change to any of it may change the result. */
export interface Inputs {
  files: Set<string>;
  directories: Set<string>;
}

export type Progress = (done: number, total: number) => void;

/** One build's view of the disk. It looks at each path once, and notes what it saw. */
export interface Sources {
  snapshot: Snapshot;
  inputs(): Inputs;
  /** Call it before reading a file in any other way, so that a change to that file is noticed. */
  exists(path: string): boolean;
  /** Sorted by name. Empty if there is no such folder. */
  list(directory: string): Dirent[];
  /** Asks the resolver, which knows packages and tsconfig paths. */
  resolve(importer: string, specifier: string, tsconfig: Tsconfig | undefined): string | undefined;
  /** A module's file: its facts, or only its imports if the prefilter rules it out. */
  sketch(file: string, prefixes: readonly string[]): CacheEntry;
  facts(file: string): Facts;
  /** Whether the cache has seen the file, in any state. */
  isCached(file: string): boolean;
  /** Takes over what another thread has read. */
  adopt(file: string, signature: string, entry: CacheEntry): void;
  /** Takes a second look at a source file. Undefined if there was no first. */
  reread(file: string): [before: CacheEntry, after: CacheEntry] | undefined;
}

export function createSources(cache: FactsCache, report: Report): Sources {
  const snapshot = createSnapshot();
  const listings = new Map<string, Dirent[]>();
  const entries = new Map<string, CacheEntry>();
  const answers = new Map<string, string | undefined>();
  let resolver: Resolver | undefined;

  /** The first look counts: a change between two looks must show as a change. */
  const note = (path: string, signature: string): void => {
    if (!snapshot.files.has(path)) snapshot.files.set(path, signature);
  };

  const exists = (path: string): boolean => {
    const stats = statOf(path);
    note(path, signatureOf(stats));
    return stats !== undefined;
  };

  const remember = (file: string, signature: string, entry: CacheEntry): CacheEntry => {
    // What kept a file from being read may pass without any change to the file.
    if (signature !== TOO_FRESH && entry.facts?.error?.code !== 'unreadable-file') cache.set(file, signature, entry);
    return entry;
  };

  const read = (file: string, prefixes?: readonly string[]): CacheEntry => {
    const stats = statOf(file);
    const signature = signatureOf(stats);
    note(file, signature);
    const cached = cache.get(file, signature);
    if (cached && (cached.facts || (prefixes && cached.ruledOutFor?.join() === prefixes.join()))) return cached;
    return remember(file, signature, readEntry(file, stats?.size ?? 0, prefixes));
  };

  const load = (file: string, prefixes?: readonly string[]): CacheEntry => {
    let entry = entries.get(file);
    if (!entry || (!entry.facts && !prefixes)) entries.set(file, (entry = read(file, prefixes)));
    return entry;
  };

  return {
    snapshot,
    inputs: () => ({ files: new Set(snapshot.files.keys()), directories: new Set(snapshot.directories.keys()) }),
    exists,
    list(directory) {
      if (listings.has(directory)) return listings.get(directory)!;
      let listing: Dirent[] = [];
      try {
        listing = readListing(directory);
      } catch (error) {
        report('unreadable-file', { file: directory }, reasonOf(error));
      }
      listings.set(directory, listing);
      snapshot.directories.set(directory, listingSignature(directory, listing));
      // Whoever finds a manifest goes on to read it.
      if (listing.some(({ name }) => name === 'module.json')) exists(`${directory}/module.json`);
      return listing;
    },
    resolve(importer, specifier, tsconfig) {
      const key = `${parentOf(importer)}\0${specifier}`;
      if (!answers.has(key)) {
        answers.set(key, (resolver ??= createResolver((snapshot.tsconfig = tsconfig)))(importer, specifier));
        snapshot.resolutions.push([importer, specifier, answers.get(key) ?? '']);
      }
      return answers.get(key);
    },
    sketch: load,
    facts: (file) => load(file).facts!,
    isCached: cache.has,
    adopt(file, signature, entry) {
      note(file, signature);
      if (!entries.has(file)) entries.set(file, remember(file, signature, entry));
    },
    reread(file) {
      const before = entries.get(file);
      if (!before) return undefined;
      entries.delete(file);
      snapshot.files.delete(file);
      return [before, load(file, before.ruledOutFor)];
    },
  };
}
