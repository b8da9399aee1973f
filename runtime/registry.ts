// The functions behind `#hooks/registry`. Each takes a lookup first, and last the modules that it is limited to.
import { combined, findByKeys } from './combinations.js';
import type { Implementation, Lookup } from './lookup.js';
import { run } from './run.js';
import type { Call } from './state.js';
import type { ModuleInfo, OneOrMany } from './types.js';

type Only = ReadonlySet<string> | undefined;

/** Taps have no module: they are the application's, and always stay. */
function limit(implementations: Implementation[] = [], only: Only): Implementation[] {
  return only
    ? implementations.filter(({ module, needs = [] }) => !module || [module, ...needs].every((name) => only.has(name)))
    : implementations;
}

export function invokeAll(find: Lookup, name: string, args: unknown[], only?: Only): unknown {
  const hook = find(name);
  if (!hook) return [];
  const keys = hook.variants && args.shift();
  const list = (): Implementation[] =>
    hook.variants
      ? combined([hook, ...findByKeys(find, keys, hook.variants).filter(({ family }) => family === name)])
      : hook.implementations;
  return run(hook, () => limit(list(), only), args);
}

export function invoke(find: Lookup, module: string, name: string, args: unknown[], only?: Only): unknown {
  const own = limit(find(name)?.implementations, only).filter((other) => other.module === module);
  if (own[1]) throw new Error(`hookc: ${module} implements ${name} more than once: ${own.map(({ id }) => id)}`);
  const call = own[0]?.call;
  return call?.(...args);
}

export function invokeAllWith(
  find: Lookup,
  name: string,
  visit: (call: Call, module: string) => void,
  only?: Only,
): void {
  for (const { call, module } of limit(find(name)?.implementations, only)) visit(call!, module);
}

export function alter(find: Lookup, types: OneOrMany<string>, args: unknown[], only?: Only): unknown {
  const hooks = findByKeys(find, types, ['', '_alter']);
  // One async hook makes the whole call async, or its promises would be lost.
  const { name, async, onError } = hooks.find((hook) => hook.async) ?? hooks[0] ?? { name: '' };
  return run({ name, async, onError, kind: 'alter', implementations: [] }, () => limit(combined(hooks), only), args);
}

export function getImplementations(find: Lookup, name: string, only?: Only): { id: string; module: string }[] {
  return limit(find(name)?.implementations, only).map(({ id, module }) => ({ id, module }));
}

export function hasImplementations(find: Lookup, name: string, modules?: OneOrMany<string>, only?: Only): boolean {
  return limit(find(name)?.implementations, only).some(({ module }) => !modules || [modules].flat().includes(module));
}

/** `describe` answers from data alone, so it works before a group is loaded. */
export function withModules(find: Lookup, describe: Lookup, modules: Map<string, ModuleInfo>, names: string[]): object {
  const only = new Set(names);
  const getModule = (name: string): ModuleInfo | undefined => (only.has(name) ? modules.get(name) : undefined);
  return {
    invokeAll: (name: string, ...args: unknown[]) => invokeAll(find, name, args, only),
    invoke: (module: string, name: string, ...args: unknown[]) => invoke(find, module, name, args, only),
    invokeAllWith: (name: string, visit: (call: Call) => void) => invokeAllWith(find, name, visit, only),
    alter: (types: string, ...args: unknown[]) => alter(find, types, args, only),
    hasImplementations: (name: string, modules?: string) => hasImplementations(describe, name, modules, only),
    getImplementations: (name: string) => getImplementations(describe, name, only),
    moduleExists: (name: string) => !!getModule(name),
    getModule,
    getModuleList: () => [...modules.values()].filter(({ name }) => only.has(name)),
  };
}
