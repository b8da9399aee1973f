// Kept work as lines of JSON: an index, then each result. What is only held stays behind.
import type { Plain, Unit, Work } from './memory.js';
import { createReaders, storeReaders, type StoredReaders } from './readers.js';

interface Index {
  kept: [key: string, version: number, given: Unit['given'], isStale: boolean, reports: Unit['reports'] | null][];
  readers: StoredReaders;
  topics: [name: string, basis: Plain, subjects: string[], answers: Plain[]][];
  versions: number;
}

export function formatWork({ kept, readers, topics, versions }: Work): (string | Buffer)[] {
  const index: Index = { kept: [], readers: storeReaders(readers), topics: [], versions };
  const results: (string | Buffer)[] = [];
  kept.forEach((unit, key) => {
    index.kept.push([key, unit.version, unit.given, unit.isStale, unit.reports]);
    // A result that is undefined has an empty line.
    results.push(unit.stored ?? JSON.stringify(unit.result) ?? '');
  });
  topics.forEach(({ basis, answers }, name) =>
    index.topics.push([name, basis, [...answers.keys()], [...answers.values()]]),
  );
  return [JSON.stringify(index), ...results];
}

export function parseWork(lines: Buffer[]): Work {
  const index = JSON.parse(lines[0]!.toString()) as Index;
  const kept: Work['kept'] = new Map();
  index.kept.forEach(([key, version, given, isStale, reports], at) => {
    const stored = lines[at + 1]!;
    const result: unknown = stored.length > 0 ? JSON.parse(stored.toString()) : undefined;
    kept.set(key, { result, version, given, reports: reports ?? undefined, stored, isStale, build: 0 });
  });
  const topics: Work['topics'] = new Map();
  for (const [name, basis, subjects, stored] of index.topics) {
    const answers = new Map<string, Plain>();
    subjects.forEach((subject, at) => answers.set(subject, stored[at]!));
    topics.set(name, { basis, answers });
  }
  return { kept, held: new Map(), readers: createReaders(index.readers), topics, versions: index.versions, builds: 0 };
}
