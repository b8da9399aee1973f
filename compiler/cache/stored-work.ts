// Kept work as JSON. What is only held stays behind.
import type { Plain, Unit, Work } from './memory.js';

interface StoredWork {
  kept: [key: string, unit: Unit][];
  /** Each reader's key stands here once. */
  names: string[];
  readers: [key: string, names: number[]][];
  topics: [name: string, basis: Plain, answers: [string, Plain][]][];
  versions: number;
  builds: number;
}

export function formatWork({ kept, held, readers, topics, versions, builds }: Work): string {
  const numbers = new Map<string, number>();
  const stored: StoredWork['readers'] = [];
  for (const [key, names] of readers) {
    const lasting: number[] = [];
    for (const name of names)
      if (!held.has(name)) lasting.push(numbers.get(name) ?? numbers.set(name, numbers.size).size - 1);
    if (lasting.length > 0) stored.push([key, lasting]);
  }
  return JSON.stringify({
    kept: [...kept],
    names: [...numbers.keys()],
    readers: stored,
    topics: [...topics].map(([name, { basis, answers }]) => [name, basis, [...answers]]),
    versions,
    builds,
  } satisfies StoredWork);
}

export function parseWork(text: string): Work {
  const { kept, names, readers, topics, versions, builds } = JSON.parse(text) as StoredWork;
  return {
    kept: new Map(kept),
    held: new Map(),
    readers: new Map(readers.map(([key, numbers]) => [key, new Set(numbers.map((at) => names[at]!))])),
    topics: new Map(topics.map(([name, basis, answers]) => [name, { basis, answers: new Map(answers) }])),
    versions,
    builds,
  };
}
