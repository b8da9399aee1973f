import type { Constructor, State } from './state.js';

/** The one instance of a class, whose constructor may be private. The caller keeps it in a variable, which `reset` clears. */
export function instance<Instance>(state: State, Class: object, reset: () => void): NonNullable<Instance> {
  const instances = (state.instances ??= new Map());
  if (!instances.has(Class))
    instances.set(Class, state.resolver ? state.resolver(Class as Constructor) : new (Class as Constructor)());
  (state.resets ??= []).push(reset);
  return instances.get(Class);
}

export function setResolver(state: State, resolver: State['resolver']): void {
  for (const reset of state.resets ?? []) reset();
  state.resolver = resolver;
  state.instances = state.resets = undefined;
}
