import type { Stats } from 'node:fs';
import type { Facts } from '../scan/facts.js';
import { readStore, writeStore } from './store.js';

export interface CacheEntry {
  /** Absent if the file changed too recently to be trusted. */
  signature?: string;
  facts?: Facts;
  /** In place of facts: the module prefixes for which the prefilter ruled the file out, and its imports. */
  ruledOutFor?: string;
  imports?: string[];
}

/** Facts by file. It lives as long as its builder, and between runs on disk. */
export interface FactsCache {
  get(file: string, signature: string): CacheEntry | undefined;
  set(file: string, entry: CacheEntry): void;
  load(cacheDir: string, root: string): void;
  /** Writes the entries of `files`, if any is new, and forgets the others. */
  save(cacheDir: string, root: string, files: ReadonlySet<string>): void;
}

/**
 * Tells one state of a file from another. A program can set the modification time back, but not the change time.
 * Two writes within one tick of the file system's clock look alike, so a file that fresh has no signature yet.
 */
export function signatureOf({ size, mtimeMs, ctimeMs, ino }: Stats): string | undefined {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 25;
  return Math.abs(Date.now() - ctimeMs) < tick ? undefined : `${size}:${mtimeMs}:${ctimeMs}:${ino}`;
}

export function createFactsCache(): FactsCache {
  let entries = new Map<string, CacheEntry>();
  let isLoaded = false;
  let isDirty = false;
  return {
    get(file, signature) {
      const entry = entries.get(file);
      return entry?.signature === signature ? entry : undefined;
    },
    set(file, entry) {
      entries.set(file, entry);
      isDirty = true;
    },
    load(cacheDir, root) {
      if (isLoaded) return;
      const stored = new Map(readStore<[string, CacheEntry][]>(cacheDir, root, 'facts'));
      // What was read before the config told where the cache is, is no news if the cache has it too.
      isDirty = [...entries].some(([file, { signature }]) => stored.get(file)?.signature !== signature);
      entries = new Map([...stored, ...entries]);
      isLoaded = true;
    },
    save(cacheDir, root, files) {
      if (!isDirty) return;
      for (const file of entries.keys()) if (!files.has(file)) entries.delete(file);
      writeStore(cacheDir, root, 'facts', [...entries]);
      isDirty = false;
    },
  };
}
