import type { Call, Description, Hook } from './model.js';
import type { State } from './state.js';

/** Has no prototype, so that any name is safe to look up. */
export type Table<Entry> = Record<string, Entry | null | undefined>;
export type Lookup = (name: string) => Hook | undefined;

let nextSerial = 0;

/** Finds hooks by name, making each at its first use. Without `calls` it gives data only, and needs no module's code. */
export function createLookup(state: State, descriptions: Table<Description>, calls?: Table<() => Call[]>): Lookup {
  const made = new Map<string, Hook>();

  function compiledHook(name: string): Hook | undefined {
    const description = descriptions[name];
    if (!description) return undefined;
    const [options, ...entries] = description;
    const functions = calls?.[name]?.();
    const implementations = entries.map(([id, rank, more], position) => ({
      id,
      module: id.slice(0, id.indexOf(':')),
      rank,
      call: functions?.[position],
      ...more,
    }));
    return { name, implementations, ...(typeof options === 'string' ? { kind: options } : options) };
  }

  return (name) => {
    const taps = state.taps?.get(name);
    const known = made.get(name);
    if (known && known.taps === taps) return known;

    const compiled = compiledHook(name);
    const tapped = taps ? taps.addTo(compiled) : compiled;
    // An unknown name is not remembered, since it may come from a request.
    if (!tapped) return undefined;
    const hook = { ...tapped, taps, serial: nextSerial++ };
    made.set(name, hook);
    return hook;
  };
}
