// Kept work on disk, as lines of JSON. Results and readers are most of it and an edit changes few, so they have a store
// of their own. New ones stand after the index until it pays to write them all again.
import { fromColumns, toColumns, type Columns } from '../disk/columns.js';
import { createWork, type Plain, type Unit, type Work } from './memory.js';
import { packReaders } from './readers.js';
import { readStore, writeStore, type Home, type Line, type Lines } from './store.js';

/** A unit with no line in the store of results has the next of the new lines. */
type Entry = [
  key: string,
  version: number,
  given: Unit['given'],
  isStale: boolean,
  line: number | null,
  reports?: Unit['reports'],
];

type ReaderChanges = [added: [key: string, readers: string[]][], taken: string[]];

interface Index {
  kept: Entry[];
  topics: [name: string, basis: Plain, answers: Columns<Plain>][];
  versions: number;
  results: Work['results'];
}

class StoredUnit implements Unit {
  readonly version: number;
  readonly given: Unit['given'];
  readonly reports: Unit['reports'];
  line: Unit['line'];
  isStale: boolean;
  build = 0;
  #lines: Lines | undefined;
  readonly #at: number;
  #result: unknown;

  constructor(entry: Entry, lines: Lines, at: number) {
    this.version = entry[1];
    this.given = entry[2];
    this.isStale = entry[3];
    this.line = entry[4] ?? undefined;
    this.reports = entry[5] ?? undefined;
    this.#lines = lines;
    this.#at = at;
  }

  get result(): unknown {
    const text = this.#lines?.text(this.#at);
    if (text) this.#result = JSON.parse(text);
    this.#lines = undefined;
    return this.#result;
  }

  /** The result as it was stored, unless it has been read. */
  get text(): Buffer | undefined {
    return this.#lines?.bytes(this.#at);
  }
}

/** How large the new results may grow, against the stored ones. */
const MAX_NEW = 0.1;

/** A result that is undefined has an empty line. */
function format(unit: Unit): Line {
  return (unit instanceof StoredUnit ? unit.text : undefined) ?? JSON.stringify(unit.result) ?? '';
}

function sizeOf(lines: Line[]): number {
  return lines.reduce((sum, line) => sum + line.length, 0);
}

function storeAll(home: Home, work: Work): void {
  const units = [...work.kept.values()];
  packReaders(work.readers);
  const lines = units.map(format);
  work.results = { id: Math.random(), size: sizeOf(lines) };
  writeStore(...home, 'results', [String(work.results.id), work.readers.stored, ...lines]);
  units.forEach((unit, at) => (unit.line = at + 2));
}

/** The readers and the results that are not in their store. */
function formatNew({ kept, readers: { added, taken } }: Work): Line[] {
  const changes: ReaderChanges = [Array.from(added, ([key, names]) => [key, [...names]]), [...taken]];
  return [JSON.stringify(changes), ...[...kept.values()].filter(({ line }) => line === undefined).map(format)];
}

/** Stores the results if need be, and gives the lines from which `restoreWork` finds all again. */
export function storeWork(home: Home, work: Work): Line[] {
  let fresh = work.results && formatNew(work);
  if (!fresh || sizeOf(fresh) > work.results!.size * MAX_NEW) {
    storeAll(home, work);
    fresh = formatNew(work);
  }
  const { kept, topics, versions, results } = work;
  const index: Index = { kept: [], topics: [], versions, results };
  kept.forEach(({ version, given, isStale, line, reports }, key) =>
    index.kept.push([key, version, given, isStale, line ?? null, reports]),
  );
  topics.forEach(({ basis, answers }, name) => index.topics.push([name, basis, toColumns(answers)]));
  return [JSON.stringify(index), ...fresh];
}

/** What `storeWork` gave stands in `lines` from `first` on. */
export function restoreWork(home: Home, lines: Lines, first: number): Work {
  const index = JSON.parse(lines.text(first)) as Index;
  // The generated files are stamped with versions, so none may be given out twice, even if the results are lost.
  const work = { ...createWork(), versions: index.versions };
  const stored = readStore(...home, 'results');
  if (!stored || Number(stored.text(0)) !== index.results?.id) return work;

  let next = first + 2;
  index.kept.forEach((entry) => {
    const line = entry[4];
    work.kept.set(entry[0], new StoredUnit(entry, line === null ? lines : stored, line ?? next++));
  });
  for (const [name, basis, answers] of index.topics) work.topics.set(name, { basis, answers: fromColumns(answers) });
  const [added, taken] = JSON.parse(lines.text(first + 1)) as ReaderChanges;
  const readers = {
    stored: stored.bytes(1),
    added: new Map(added.map(([key, names]) => [key, new Set(names)])),
    taken: new Set(taken),
  };
  return { ...work, readers, results: index.results };
}
