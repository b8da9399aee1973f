import { statOf } from '../disk/paths.js';
import { readStore, storeFile, writeStore, type Home, type Lines, type Store } from './store.js';

/** An entry from the disk is the number of its line until it is asked for. */
type Signed<Entry> = [signature: string, entry: Entry | number];

/** What was made of each file, for as long as its signature is the same. It lives as long as its builder, and between runs on disk. */
export interface FileCache<Entry> {
  has(file: string): boolean;
  /** With the file's `size`, the first few of a large store count as absent: making them again is quicker than loading it. */
  get(file: string, signature: string, size?: number): Entry | undefined;
  set(file: string, signature: string, entry: Entry): void;
  /** Tells where the stored entries are. They are read when the first is needed. */
  attach(cacheDir: string, root: string): void;
  /** Writes the entries that are wanted and forgets the others, if enough are new among a `total` in use. */
  save(total: number, isWanted: (file: string) => boolean): void;
  /** Frees the memory. What was not saved is lost. */
  clear(): void;
}

/** For a build that no other will follow. */
export function createEmptyCache<Entry>(): FileCache<Entry> {
  return { has: () => false, get: () => undefined, set() {}, attach() {}, save() {}, clear() {} };
}

/** Reading a few files again is quicker than writing the entries of all. */
const WORTH_SAVING = 0.01;
/** Loading a store takes as long as scanning this share of its size does. */
const WORTH_LOADING = 0.004;

export function createFileCache<Entry extends object>(store: Store): FileCache<Entry> {
  const entries = new Map<string, Signed<Entry>>();
  const unsaved = new Set<string>();
  let home: Home | undefined;
  let isLoaded = false;
  let stored: Lines | undefined;
  let storedSize = 0;
  let askedSize = 0;

  const loaded = (): typeof entries => {
    if (isLoaded || !home) return entries;
    isLoaded = true;
    stored = readStore(...home, store);
    (JSON.parse(stored?.text(0) ?? '[]') as [string, string][]).forEach(([file, signature], at) => {
      // What was read before the config told where the cache is, is no news if the cache has it too.
      if (entries.get(file)?.[0] === signature) unsaved.delete(file);
      else if (!entries.has(file)) entries.set(file, [signature, at + 1]);
    });
    return entries;
  };

  return {
    has: (file) => loaded().has(file),
    get(file, signature, size = Infinity) {
      askedSize += size;
      const signed = (askedSize < storedSize * WORTH_LOADING ? entries : loaded()).get(file);
      if (signed?.[0] !== signature) return undefined;
      if (typeof signed[1] === 'number') signed[1] = JSON.parse(stored!.text(signed[1])) as Entry;
      return signed[1];
    },
    set(file, signature, entry) {
      entries.set(file, [signature, entry]);
      unsaved.add(file);
    },
    attach(cacheDir, root) {
      if (home) return;
      home = [cacheDir, root];
      storedSize = statOf(storeFile(...home, store))?.size ?? 0;
      askedSize = 0;
    },
    save(total, isWanted) {
      if (!home || unsaved.size <= total * WORTH_SAVING) return;
      for (const file of loaded().keys()) if (!isWanted(file)) entries.delete(file);
      if (unsaved.size === 0) return;
      const index = JSON.stringify([...entries].map(([file, [signature]]) => [file, signature]));
      const lines = [...entries.values()].map(([, entry]) =>
        typeof entry === 'number' ? stored!.bytes(entry) : JSON.stringify(entry),
      );
      writeStore(...home, store, [index, ...lines]);
      unsaved.clear();
    },
    clear() {
      entries.clear();
      unsaved.clear();
      isLoaded = false;
      stored = undefined;
    },
  };
}
