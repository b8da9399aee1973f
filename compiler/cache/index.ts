import { readStore, writeStore, type Home, type Store } from './store.js';

/** An entry from the disk stays JSON until it is asked for. */
type Signed<Entry> = [signature: string, entry: Entry | Buffer];

/** What was made of each file, for as long as its signature is the same. It lives as long as its builder, and between runs on disk. */
export interface FileCache<Entry> {
  has(file: string): boolean;
  get(file: string, signature: string): Entry | undefined;
  set(file: string, signature: string, entry: Entry): void;
  /** Tells where the stored entries are. They are read when the first is needed. */
  attach(cacheDir: string, root: string): void;
  /** Writes the entries that are wanted and forgets the others, if enough are new among a `total` in use. */
  save(total: number, isWanted: (file: string) => boolean): void;
  /** Frees the memory. What was not saved is lost. */
  clear(): void;
}

/** Reading a few files again is quicker than writing the entries of all. */
const WORTH_SAVING = 0.01;

export function createFileCache<Entry extends object>(store: Store): FileCache<Entry> {
  const entries = new Map<string, Signed<Entry>>();
  const unsaved = new Set<string>();
  let home: Home | undefined;
  let isLoaded = false;

  const loaded = (): typeof entries => {
    if (isLoaded || !home) return entries;
    isLoaded = true;
    const [index = '[]', ...lines] = readStore(...home, store) ?? [];
    (JSON.parse(index.toString()) as [string, string][]).forEach(([file, signature], at) => {
      // What was read before the config told where the cache is, is no news if the cache has it too.
      if (entries.get(file)?.[0] === signature) unsaved.delete(file);
      else if (!entries.has(file)) entries.set(file, [signature, lines[at]!]);
    });
    return entries;
  };

  return {
    has: (file) => loaded().has(file),
    get(file, signature) {
      const signed = loaded().get(file);
      if (signed?.[0] !== signature) return undefined;
      if (Buffer.isBuffer(signed[1])) signed[1] = JSON.parse(signed[1].toString()) as Entry;
      return signed[1] as Entry;
    },
    set(file, signature, entry) {
      entries.set(file, [signature, entry]);
      unsaved.add(file);
    },
    attach(cacheDir, root) {
      home ??= [cacheDir, root];
    },
    save(total, isWanted) {
      if (!home || unsaved.size <= total * WORTH_SAVING) return;
      for (const file of loaded().keys()) if (!isWanted(file)) entries.delete(file);
      if (unsaved.size === 0) return;
      const index = JSON.stringify([...entries].map(([file, [signature]]) => [file, signature]));
      const lines = [...entries.values()].map(([, entry]) => (Buffer.isBuffer(entry) ? entry : JSON.stringify(entry)));
      writeStore(...home, store, [index, ...lines]);
      unsaved.clear();
    },
    clear() {
      entries.clear();
      unsaved.clear();
      isLoaded = false;
    },
  };
}
