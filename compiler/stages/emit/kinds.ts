import type { Kind } from '../../../runtime/types.js';
import type { GeneratedFile } from './file.js';

export interface KindContext {
  file: GeneratedFile;
  /** The first argument. */
  first: string;
  /** Whether errors are gathered, so that a dispatcher may not return before it has looked at them. */
  continues: boolean;
  /** Whether there is exactly one implementation. */
  isSingle: boolean;
}

/** What a kind adds to a plain series of calls. Async, parallel, errors and tracing are the same for all. */
export interface KindCode {
  start?: string;
  /** What to do with `value`, the result of a call. A kind with no `take` ignores results. */
  take?: string;
  /** The lines around the calls. */
  around?: [open: string[], close: string[]];
  result?: string;
  /** Whether the result is an array or an object of the dispatcher's own making. */
  isFresh?: boolean;
  /** For a kind that may be parallel: the promise of its result, once the calls are `pending`. */
  together?(): string;
}

const defined = (statement: string): string => `if (value !== undefined) ${statement}`;

export const kinds: Record<Exclude<Kind, 'wrap'>, (context: KindContext) => KindCode> = {
  each: ({ file }) => ({ together: () => `${file.runtime('whenDone')}(pending)` }),
  collect: ({ file, continues, isSingle }) =>
    // The first `push` makes room for many.
    isSingle && !continues
      ? { take: defined('return [value];'), result: '[]' }
      : {
          start: `const result${file.typed(': unknown[]')} = [];`,
          take: defined('result.push(value);'),
          result: 'result',
          isFresh: true,
          together: () => `${file.runtime('whenAll')}(pending, ${file.runtime('collectResults')})`,
        },
  merge: ({ file }) => ({
    start: `let result${file.typed(': unknown')};`,
    get take() {
      return `result = ${file.runtime('merge')}(result, value);`;
    },
    result: 'result ?? {}',
    isFresh: true,
    together: () => `${file.runtime('whenAll')}(pending, ${file.runtime('mergeResults')})`,
  }),
  first: ({ file, continues }) =>
    continues
      ? {
          start: `let result${file.typed(': unknown')};`,
          take: 'if ((result = value) !== undefined) break calls;',
          around: [['calls: {'], ['}']],
          result: 'result',
        }
      : { take: defined('return value;'), together: () => `${file.runtime('whenFirst')}(pending)` },
  waterfall: ({ first }) => ({ take: defined(`${first} = value;`), result: first }),
  alter: ({ first }) => ({ result: first }),
  // Minifiers fold bare `continue`s into one expression, which is too deep to parse when there are thousands.
  loop: () => ({ take: defined('continue calls;'), around: [['calls: for (;;) {'], ['  break;', '}']] }),
};
