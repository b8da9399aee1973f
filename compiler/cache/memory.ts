// Keeps work from one build to the next. A piece of work has a key, and stays good until something that it read changes.
// What is read has a key too: a file, a folder, an import, the answer to a question, or other work.
import type { Reported, Reporter } from '../diagnostics/reporter.js';
import { addReader, createReaders, takeReaders, type Readers } from './readers.js';

/** It must come through JSON unchanged. */
export type Plain = string | number | boolean;

export interface Kept<Result> {
  /** One from the cache on disk is parsed when it is first read. */
  readonly result: Result;
  /** No other result has it. Work that is done again keeps its version if it gives the same result. */
  version: number;
}

export interface Summarised<Whole, Summary> {
  summary: Kept<Summary>;
  /** Undefined if the work has not been done in this process. */
  done: Whole | undefined;
  /** Does the work if need be. */
  whole(): Whole;
}

export interface Memory {
  /**
   * The last result, with its reports, unless `given` or anything that the work read has changed. The result is plain
   * data, and lasts from one process to the next.
   */
  keep<Result>(key: string, given: readonly Plain[], work: () => Result): Kept<Result>;
  /** The same within one process, for any result. `given` is compared by identity. */
  hold<Result>(key: string, given: readonly unknown[], work: () => Result): Result;
  /**
   * `keep` for work of which most builds want only a summary. That is kept, with the reports. In a build that holds
   * nothing, the rest is worked out again only if someone asks for it.
   */
  summarise<Whole extends object, Summary>(
    key: string,
    given: readonly Plain[],
    work: () => Whole,
    summarise: (whole: Whole) => Summary,
  ): Summarised<Whole, Summary>;
  /** Whether `keep` is likely to need no work. */
  has(key: string): boolean;
  /** Notes that the work under way depends on `key`. */
  note(key: string): void;
  /** Counts what `work` reads for `key`, and so for all that have noted `key`. This sees through a shared memo. */
  readFor<Result>(key: string, work: () => Result): Result;
  /**
   * Makes data of this build something that work can depend on, by subject. `answer` sums up all that the data says of
   * a subject, and can change only with `basis`. Call it before any work that asks. It gives the function that notes a subject.
   */
  topic(name: string, basis: Plain, answer: (subject: string) => Plain): (subject: string) => void;
}

/** On its own, so that the result does not keep the means of the work in memory. */
function withWhole<Whole, Summary>(summary: Kept<Summary>, done: Whole): Summarised<Whole, Summary> {
  return { summary, done, whole: () => done };
}

/** For a build that no other will follow. */
export const FORGETFUL: Memory = {
  keep: (_key, _given, work) => ({ result: work(), version: 0 }),
  hold: (_key, _given, work) => work(),
  summarise(_key, _given, work, summarise) {
    const done = work();
    return withWhole({ result: summarise(done), version: 0 }, done);
  },
  has: () => false,
  note: () => {},
  readFor: (_key, work) => work(),
  topic: () => () => {},
};

export interface Unit extends Kept<unknown> {
  given: readonly unknown[];
  reports?: Reported[];
  /** Where the store of results has this one. */
  line?: number;
  isStale: boolean;
  /** The last build that asked for it. */
  build: number;
}

/** All that is remembered. One build at a time has it. */
export interface Work {
  kept: Map<string, Unit>;
  held: Map<string, Unit>;
  readers: Readers;
  topics: Map<string, { basis: Plain; answers: Map<string, Plain> }>;
  versions: number;
  builds: number;
  /** The store that the units' lines refer to. Another build may have replaced it. */
  results?: { id: number; size: number };
}

export function createWork(): Work {
  return { kept: new Map(), held: new Map(), readers: createReaders(), topics: new Map(), versions: 0, builds: 0 };
}

/** Marks as stale all that has read these, directly or not. */
export function spoil({ kept, held, readers }: Work, changed: Iterable<string>): void {
  const reached = new Set(changed);
  for (const key of reached) {
    const unit = kept.get(key) ?? held.get(key);
    if (unit) unit.isStale = true;
    for (const reader of takeReaders(readers, key)) reached.add(reader);
  }
}

/** Forgets what the last build did not ask for. */
export function sweep({ kept, held, builds }: Work): void {
  for (const units of [kept, held]) units.forEach(({ build }, key) => build === builds || units.delete(key));
}

function isGood(unit: Unit, given: readonly unknown[]): boolean {
  if (unit.isStale || unit.given.length !== given.length) return false;
  for (let at = 0; at < given.length; at++) if (given[at] !== unit.given[at]) return false;
  return true;
}

/**
 * One build's use of `work`. Once the next build has begun, it notes nothing more. A build that `isAlone` in its
 * process holds nothing.
 */
export function createMemory(work: Work, reporter: Reporter, isAlone: boolean): Memory {
  const { kept, held, readers, topics } = work;
  const build = ++work.builds;
  let reader: string | undefined;

  const note: Memory['note'] = (key) => {
    if (reader !== undefined && build === work.builds) addReader(readers, key, reader);
  };
  const readFor = <Result>(key: string | undefined, read: () => Result): Result => {
    const outer = reader;
    reader = key;
    try {
      return read();
    } finally {
      reader = outer;
    }
  };

  const use = (units: Map<string, Unit>, key: string, given: readonly unknown[], run: () => unknown): Unit => {
    note(key);
    const old = units.get(key);
    if (old && isGood(old, given)) {
      if (old.reports) reporter.replay(old.reports);
      old.build = build;
      return old;
    }
    const [result, reports] = reporter.capture(() => readFor(key, run));
    const isSame = units === kept && old && JSON.stringify(old.result) === JSON.stringify(result);
    const unit: Unit = {
      result: isSame ? old.result : result,
      version: isSame ? old.version : ++work.versions,
      given,
      reports,
      line: isSame ? old.line : undefined,
      // The cause of an error may pass with no change to a file, as when there were too many open ones.
      isStale: !!reports?.some(({ isError }) => isError),
      build,
    };
    units.set(key, unit);
    return unit;
  };

  const keep: Memory['keep'] = (key, given, run) => use(kept, key, given, run) as Kept<ReturnType<typeof run>>;

  return {
    note,
    readFor,
    keep,
    hold: (key, given, run) => (isAlone ? run() : (use(held, key, given, run).result as ReturnType<typeof run>)),
    summarise(key, given, run, summarise) {
      let done: ReturnType<typeof run> | undefined;
      const summary = keep(key, given, () => summarise((done = run())));
      // Its reads and reports are known, and must not be taken for those of whatever work asks.
      const whole = () => (done ??= reporter.silently(() => readFor(undefined, run)));
      // Undone work that is held would keep this build's means in memory.
      return done || !isAlone ? withWhole(summary, whole()) : { summary, done, whole };
    },
    has: (key) => kept.get(key)?.isStale === false,
    topic(name, basis, answer) {
      const keyOf = (subject: string): string => `${name}\0${subject}`;
      const { basis: earlier, answers = new Map<string, Plain>() } = topics.get(name) ?? {};
      const changed = earlier === basis ? [] : [...answers.keys()].filter((each) => answers.get(each) !== answer(each));
      for (const subject of changed) answers.delete(subject);
      spoil(work, changed.map(keyOf));
      topics.set(name, { basis, answers });
      return (subject) => {
        if (reader === undefined || build !== work.builds) return;
        if (!answers.has(subject)) answers.set(subject, answer(subject));
        note(keyOf(subject));
      };
    },
  };
}
