// Who has read what. A large project has a hundred thousand such pairs and an edit asks for few, so those that were
// stored stay text, sorted by what was read, and only what has changed since is kept beside them.

export interface Readers {
  /** Each pair as JSON. */
  stored: Buffer;
  /** By what was read. A reader that no longer reads it stays, and costs at most one needless run. */
  added: Map<string, Set<string>>;
  /** What was read, where the stored readers no longer count. */
  taken: Set<string>;
}

type Pair = [key: string, readers: string[]];

/** Ends each pair. JSON has it only escaped. */
const TAB = '\t';

/** After so many, as when a branch is switched, parsing all pairs is quicker than searching on. */
const MAX_SEARCHES = 1000;

export function createReaders(): Readers {
  return { stored: Buffer.alloc(0), added: new Map(), taken: new Set() };
}

export function addReader({ added }: Readers, key: string, reader: string): void {
  const known = added.get(key);
  if (known) known.add(reader);
  else added.set(key, new Set([reader]));
}

/** A binary search, which parses only the pairs that it lands in. */
function findStored(stored: Buffer, key: string): string[] {
  for (let low = 0, high = stored.length; low < high;) {
    const end = stored.indexOf(TAB, (low + high) >> 1);
    const start = stored.lastIndexOf(TAB, end - 1) + 1;
    const [found, readers] = JSON.parse(stored.toString('utf8', start, end)) as Pair;
    if (found === key) return readers;
    if (found < key) low = end + 1;
    else high = start;
  }
  return [];
}

/** Turns all that is stored into added readers. */
function unpack(readers: Readers): void {
  for (const text of readers.stored.toString().split(TAB).slice(0, -1)) {
    const [key, names] = JSON.parse(text) as Pair;
    if (!readers.taken.has(key)) for (const name of names) addReader(readers, key, name);
  }
  readers.stored = Buffer.alloc(0);
  readers.taken.clear();
}

/** Gives those that have read `key`, and forgets that they have. */
export function takeReaders(readers: Readers, key: string): string[] {
  const { added, taken } = readers;
  if (taken.size > MAX_SEARCHES) unpack(readers);
  const earlier = taken.has(key) ? [] : findStored(readers.stored, key);
  if (earlier.length > 0) taken.add(key);
  const all = [...earlier, ...(added.get(key) ?? [])];
  added.delete(key);
  return all;
}

/** Makes `stored` hold all pairs. */
export function packReaders(readers: Readers): void {
  unpack(readers);
  const { added } = readers;
  const pairs = [...added.keys()].sort().map((key) => JSON.stringify([key, [...added.get(key)!]]) + TAB);
  readers.stored = Buffer.from(pairs.join(''));
  added.clear();
}
