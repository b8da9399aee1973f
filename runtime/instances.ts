import type { Constructor, State } from './state.js';

/**
 * The one instance of a class. The caller keeps it in a variable, which `reset` clears.
 * `Class` is typed as any object, because its constructor may be private.
 */
export function instance<Instance>(state: State, Class: object, reset: () => void): NonNullable<Instance> {
  const Constructor = Class as Constructor;
  state.instances ??= new Map();
  const { instances } = state;
  let made = instances.get(Constructor);
  if (!made) {
    made = state.resolver ? state.resolver(Constructor) : new Constructor();
    instances.set(Constructor, made);
  }
  state.resets ??= [];
  state.resets.push(reset);
  return made as NonNullable<Instance>;
}
