// The hook table for kept work, which comes to depend on the names that it asks about, and on no others.
import type { Memory } from '../../cache/memory.js';
import type { HookTable } from './hooks.js';
import type { Declaration } from './model.js';

export interface TrackedHooks extends Omit<HookTable, 'byName' | 'families'> {
  byName: Pick<HookTable['byName'], 'get' | 'has' | 'keys'>;
}

/** `basis` changes with any declaration, and `versionOf` with the one that it is given. */
export function trackHooks(
  table: HookTable,
  memory: Memory,
  basis: number,
  versionOf: (declaration: Declaration) => number,
): TrackedHooks {
  const { byName } = table;
  const noteName = memory.topic('hook', basis, (name) => {
    const declaration = table.declarationOf(name);
    const meant = table.nameOfConvention(name);
    return `${declaration && versionOf(declaration)} ${byName.has(name)} ${meant === name ? '' : meant}`;
  });
  const noteNames = memory.topic('hooks', basis, () =>
    [...byName.values()]
      .map(({ name, identifier, options }) => `${name}\0${identifier}\0${options.variants}`)
      .join('\0'),
  );
  const ofName =
    <Rest extends unknown[], Result>(ask: (name: string, ...rest: Rest) => Result) =>
    (name: string, ...rest: Rest): Result => {
      noteName(name);
      return ask(name, ...rest);
    };
  return {
    byName: {
      get: ofName((name) => byName.get(name)),
      has: ofName((name) => byName.has(name)),
      keys() {
        noteNames('');
        return byName.keys();
      },
    },
    nameOfConvention: ofName(table.nameOfConvention),
    familyOf: ofName(table.familyOf),
    declarationOf: ofName(table.declarationOf),
    expand: ofName(table.expand),
    typoOf(name) {
      noteNames('');
      return table.typoOf(name);
    },
    namesOf(use) {
      if (use.pattern) noteNames('');
      return table.namesOf(use);
    },
  };
}
