// Kept work as lines of JSON: an index, then each result. What is only held stays behind.
import type { Plain, Unit, Work } from './memory.js';

interface Index {
  kept: [key: string, version: number, given: Unit['given'], isStale: boolean, reports: Unit['reports'] | null][];
  /** Each reader's key stands here once. */
  names: string[];
  readers: [key: string, names: number[]][];
  topics: [name: string, basis: Plain, answers: [string, Plain][]][];
  versions: number;
}

export function formatWork({ kept, held, readers, topics, versions }: Work): (string | Buffer)[] {
  const numbers = new Map<string, number>();
  const stored: Index['readers'] = [];
  readers.forEach((names, key) => {
    const lasting: number[] = [];
    for (const name of names)
      if (!held.has(name)) lasting.push(numbers.get(name) ?? numbers.set(name, numbers.size).size - 1);
    if (lasting.length > 0) stored.push([key, lasting]);
  });
  const index: Index = {
    kept: Array.from(kept, ([key, unit]) => [key, unit.version, unit.given, unit.isStale, unit.reports]),
    names: [...numbers.keys()],
    readers: stored,
    topics: [...topics].map(([name, { basis, answers }]) => [name, basis, [...answers]]),
    versions,
  };
  // A result that is undefined has an empty line.
  return [
    JSON.stringify(index),
    ...Array.from(kept.values(), (unit) => unit.stored ?? JSON.stringify(unit.result) ?? ''),
  ];
}

export function parseWork([index, ...results]: Buffer[]): Work {
  const { kept, names, readers, topics, versions } = JSON.parse(index!.toString()) as Index;
  const units = kept.map(([key, version, given, isStale, reports], at): [string, Unit] => {
    const stored = results[at]!;
    const result: unknown = stored.length > 0 ? JSON.parse(stored.toString()) : undefined;
    return [key, { result, version, given, reports: reports ?? undefined, stored, isStale, build: 0 }];
  });
  return {
    kept: new Map(units),
    held: new Map(),
    readers: new Map(readers.map(([key, numbers]) => [key, new Set(numbers.map((at) => names[at]!))])),
    topics: new Map(topics.map(([name, basis, answers]) => [name, { basis, answers: new Map(answers) }])),
    versions,
    builds: 0,
  };
}
