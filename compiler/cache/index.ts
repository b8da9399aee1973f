import { readStore, writeStore } from './store.js';

type Signed<Entry> = [signature: string, entry: Entry];

/** What was made of each file, for as long as its signature is the same. It lives as long as its builder, and between runs on disk. */
export interface FileCache<Entry> {
  has(file: string): boolean;
  get(file: string, signature: string): Entry | undefined;
  set(file: string, signature: string, entry: Entry): void;
  load(cacheDir: string, root: string): void;
  /** Writes the entries of `files`, if any is new, and forgets the others. */
  save(cacheDir: string, root: string, files: ReadonlyMap<string, unknown>): void;
}

export function createFileCache<Entry>(): FileCache<Entry> {
  let entries = new Map<string, Signed<Entry>>();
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
      const stored = new Map(readStore<[string, Signed<Entry>][]>(cacheDir, root, 'facts'));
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
