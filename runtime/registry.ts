// The functions behind `#hooks/registry`. Each takes a lookup first, and last the modules that it is limited to.
import { combined, findByKeys } from './combinations.js';
import type { Implementation, Lookup } from './lookup.js';
import { run } from './run.js';
import type { Call } from './state.js';
import type { OneOrMany } from './types.js';

type Only = ReadonlySet<string> | undefined;

/** Taps have no module: they are the application's, and always stay. */
function limit(implementations: Implementation[], only: Only): Implementation[] {
  return implementations.filter(
    ({ module, needs = [] }) => !only || !module || [module, ...needs].every((name) => only.has(name)),
  );
}

function implementationsOf(find: Lookup, name: string, only: Only): Implementation[] {
  return limit(find(name)?.implementations ?? [], only);
}

export function invokeAll(find: Lookup, name: string, args: unknown[], only?: Only): unknown {
  const hook = find(name);
  if (!hook) return [];
  // The key comes off the arguments before any implementation sees them.
  const list = (): Implementation[] =>
    hook.variants
      ? combined([hook, ...findByKeys(find, args.shift(), hook.variants).filter(({ family }) => family === name)])
      : hook.implementations;
  return run(hook, () => limit(list(), only), args);
}

export function invoke(find: Lookup, module: string, name: string, args: unknown[], only?: Only): unknown {
  const own = implementationsOf(find, name, only).filter((other) => other.module === module);
  if (own[1]) throw Error(`hookc: ${module} has several implementations of ${name}: ${own.map(({ id }) => id)}`);
  return own.map(({ call }) => call!(...args))[0];
}

export function invokeAllWith(
  find: Lookup,
  name: string,
  visit: (call: Call, module: string) => void,
  only?: Only,
): void {
  for (const { call, module } of implementationsOf(find, name, only)) visit(call!, module);
}

export function alter(find: Lookup, types: OneOrMany<string>, args: unknown[], only?: Only): unknown {
  const hooks = findByKeys(find, types, ['', '_alter']);
  // One async hook makes the whole call async, or its promises would be lost.
  const ruling = hooks.find((hook) => hook.async) ?? hooks[0];
  return run({ ...ruling!, kind: 'alter' }, () => limit(combined(hooks), only), args);
}

export function getImplementations(find: Lookup, name: string, only?: Only): { id: string; module: string }[] {
  return implementationsOf(find, name, only).map(({ id, module }) => ({ id, module }));
}

export function hasImplementations(find: Lookup, name: string, modules?: OneOrMany<string>, only?: Only): boolean {
  return implementationsOf(find, name, only).some(({ module }) => [modules ?? module].flat().includes(module));
}
