// Ways to share data between pieces of kept work, such that each comes to depend on what it uses.
import { FORGETFUL, type Memory, type Plain } from './memory.js';
import { checksumOf } from './store.js';

/** A short stand-in for `values`, which changes when they do. */
export function versionOf(memory: Memory, key: string, values: readonly Plain[]): number {
  return memory.keep(key, values, () => values).version;
}

/** A short stand-in for data that is compared with that of the next build, if there is one. */
export function digestFor(memory: Memory, data: () => unknown): string {
  if (memory === FORGETFUL) return '';
  const value = data();
  return checksumOf(typeof value === 'string' ? value : JSON.stringify(value));
}

/** `versionOf` for a part of something larger, which can change only with `basis`. */
export function versionOfData(memory: Memory, key: string, basis: Plain, data: () => unknown): number {
  return memory.keep(key, [basis], () => digestFor(memory, data)).version;
}

/** Does `work` once in this build, if anything asks. It must report nothing. */
export function share<Result extends object>(memory: Memory, key: string, work: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    memory.note(key);
    return (result ??= memory.readFor(key, work));
  };
}

export interface SharedSet {
  has(member: string): boolean;
  /** Whoever asks for this depends on every member. */
  all(): ReadonlySet<string>;
}

/** `members` can change only with `basis`, and is called only if anything asks. */
export function shareSet(memory: Memory, name: string, basis: Plain, members: () => Iterable<string>): SharedSet {
  let made: Set<string> | undefined;
  const set = (): Set<string> => (made ??= new Set(members()));
  const noteMember = memory.topic(name, basis, (member) => set().has(member));
  const noteAll = memory.topic(`all ${name}`, basis, () => [...set()].join('\0'));
  return {
    has(member) {
      noteMember(member);
      return set().has(member);
    },
    all() {
      noteAll('');
      return set();
    },
  };
}

/**
 * For work that depends on one object alone, and on `context` that is always the same for that object. Kept work gives
 * the same object again, until that would differ.
 */
export function onceEach<Subject extends object, Result extends object | string, Context = void>(
  work: (subject: Subject, context: Context) => Result,
): (subject: Subject, context: Context) => Result {
  const results = new WeakMap<Subject, Result>();
  return (subject, context) => {
    let result = results.get(subject);
    if (result === undefined) results.set(subject, (result = work(subject, context)));
    return result;
  };
}
