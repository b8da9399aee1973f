// Who has read what. A large project has a hundred thousand such pairs and an edit touches few, so a stored list of
// readers is left as it was parsed until it gains one.

export interface Readers {
  /** The key of each reader, by its number. */
  names: string[];
  numbers: Map<string, number>;
  /** By what was read. A reader that no longer reads it stays, and costs at most one needless run. */
  lists: Map<string, Set<number> | number[]>;
}

export type StoredReaders = [names: string[], keys: string[], lists: number[][]];

export function createReaders([names, keys, lists]: StoredReaders = [[], [], []]): Readers {
  const readers: Readers = { names, numbers: new Map(), lists: new Map() };
  names.forEach((name, at) => readers.numbers.set(name, at));
  keys.forEach((key, at) => readers.lists.set(key, lists[at]!));
  return readers;
}

export function storeReaders({ names, lists }: Readers): StoredReaders {
  return [names, [...lists.keys()], [...lists.values()].map((list) => (Array.isArray(list) ? list : [...list]))];
}

export function addReader({ names, numbers, lists }: Readers, key: string, reader: string): void {
  let number = numbers.get(reader);
  if (number === undefined) numbers.set(reader, (number = names.push(reader) - 1));
  const list = lists.get(key);
  if (list instanceof Set) list.add(number);
  else lists.set(key, new Set(list).add(number));
}

/** Gives those that have read `key`, and forgets that they have. */
export function takeReaders({ names, lists }: Readers, key: string): string[] {
  const list = lists.get(key) ?? [];
  lists.delete(key);
  return Array.from(list, (number) => names[number]!);
}
