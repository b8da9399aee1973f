import type { Orderable, Rule } from './order.js';
import type { Call, State, Taps } from './state.js';
import type { Kind } from './types.js';

export interface Implementation extends Orderable {
  /** The other modules that it cannot do without. */
  needs?: string[];
  /** On an open hook, its position before any rule was applied. */
  base?: number;
  call?: Call;
}

/** What generated code says of a hook. */
export interface Description {
  kind: Kind;
  async?: true;
  parallel?: true;
  onError?: 'continue';
  open?: true;
  /** The text before and after the key in the names of its variants. */
  variants?: [string, string];
  /** The hook that this one is a variant of. */
  family?: string;
  implementations: Implementation[];
  rules?: Rule[];
}

export interface Hook extends Description {
  name: string;
  /** Unique to this object, so a cached combination is not used once one of its hooks has been tapped. */
  serial?: number;
  taps?: Taps;
}

/** Has no prototype, so that any name is safe to look up. */
export type Table<Entry> = Record<string, Entry | null | undefined>;
export type Lookup = (name: string) => Hook | undefined;

let serial = 0;

/** Finds hooks by name, making each at its first use. Without `calls` it gives data only, and needs no module's code. */
export function createLookup(
  state: State,
  descriptions: Table<() => Description>,
  calls?: Table<() => Call[]>,
): Lookup {
  const made = new Map<string, Hook>();
  return (name) => {
    const taps = state.taps?.get(name);
    let hook = made.get(name);
    if (!hook || hook.taps !== taps) {
      hook = descriptions[name] ? { name, ...descriptions[name]() } : undefined;
      calls?.[name]?.().map((call, at) => (hook!.implementations[at]!.call = call));
      if (taps) hook = taps[1](hook);
      if (hook) made.set(name, (hook = { ...hook, taps, serial: serial++ }));
    }
    return hook;
  };
}
