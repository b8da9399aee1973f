// Who has read what. A large project has a hundred thousand such pairs and an edit asks for few, so those that were
// stored stay text, sorted by what was read, and only what has changed since is kept beside them.

export interface Readers {
  /** For each pair, the JSON of what was read and that of its readers. */
  stored: Buffer;
  /** By what was read. A reader that no longer reads it stays, and costs at most one needless run. */
  added: Map<string, Set<string>>;
  /** What was read, where the stored readers no longer count. */
  taken: Set<string>;
}

/** JSON has these only escaped. The first ends a key, and the second a pair. */
const NUL = '\0';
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

/** A binary search, which parses only the keys that it lands on. */
function findStored(stored: Buffer, key: string): string[] {
  for (let low = 0, high = stored.length; low < high;) {
    const end = stored.indexOf(TAB, (low + high) >> 1);
    const start = stored.lastIndexOf(TAB, end - 1) + 1;
    const middle = stored.indexOf(NUL, start);
    const found = JSON.parse(stored.toString('utf8', start, middle)) as string;
    if (found === key) return JSON.parse(stored.toString('utf8', middle + 1, end)) as string[];
    if (found < key) low = end + 1;
    else high = start;
  }
  return [];
}

/** Turns all that is stored into added readers. */
function unpack(readers: Readers): void {
  for (const text of readers.stored.toString().split(TAB).slice(0, -1)) {
    const [key, names] = JSON.parse(`[${text.replace(NUL, ',')}]`) as [string, string[]];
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
  const pairs = [...added.keys()]
    .sort()
    .map((key) => JSON.stringify(key) + NUL + JSON.stringify([...added.get(key)!]) + TAB);
  readers.stored = Buffer.from(pairs.join(''));
  added.clear();
}
