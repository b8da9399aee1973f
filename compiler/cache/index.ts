import type { Facts } from '../stages/scan/facts.js';
import { readStore, writeStore } from './store.js';

/** What reading a file gave. */
export interface CacheEntry {
  facts?: Facts;
  /** In place of facts: the module prefixes for which the prefilter ruled the file out, and its imports. */
  ruledOutFor?: readonly string[];
  imports?: string[];
}

type Signed = [signature: string, entry: CacheEntry];

/** Facts by file. It lives as long as its builder, and between runs on disk. */
export interface FactsCache {
  has(file: string): boolean;
  get(file: string, signature: string): CacheEntry | undefined;
  set(file: string, signature: string, entry: CacheEntry): void;
  load(cacheDir: string, root: string): void;
  /** Writes the entries of `files`, if any is new, and forgets the others. */
  save(cacheDir: string, root: string, files: ReadonlyMap<string, unknown>): void;
}

export function createFactsCache(): FactsCache {
  let entries = new Map<string, Signed>();
  let isLoaded = false;
  let isDirty = false;
  return {
    has: (file) => entries.has(file),
    get(file, signature) {
      const signed = entries.get(file);
      return signed?.[0] === signature ? signed[1] : undefined;
    },
    set(file, signature, entry) {
      entries.set(file, [signature, entry]);
      isDirty = true;
    },
    load(cacheDir, root) {
      if (isLoaded) return;
      const stored = new Map(readStore<[string, Signed][]>(cacheDir, root, 'facts'));
      // What was read before the config told where the cache is, is no news if the cache has it too.
      isDirty = [...entries].some(([file, [signature]]) => stored.get(file)?.[0] !== signature);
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
