import type { Declaration, Implementation } from '../link/model.js';
import type { ModuleList } from '../modules/index.js';
import type { Dropped } from './model.js';

/** The modules that an implementation cannot do without, apart from the hook's owner. */
export function providersOf({ home, module, requires, callee }: Implementation): string[] {
  if (module === home.name && requires.length === 0 && callee.inherits.length === 0) return [module];
  return [...new Set([home.name, module, ...requires, ...callee.inherits])];
}

/** Why an implementation does not run under this choice of modules. Undefined if it does. */
export function findDropReason(
  implementation: Implementation,
  declaration: Declaration | undefined,
  modules: ModuleList,
): Dropped | undefined {
  const { home, module, requires, callee } = implementation;
  const isOff = (name: string): boolean => !modules.byName.get(name)?.enabled;
  const drop = (cause: Dropped['cause'], lead: string, name: string): Dropped => {
    const state = modules.byName.has(name) ? 'is disabled' : 'does not exist';
    return { implementation, cause, reason: `${lead} "${name}", which ${state}` };
  };
  if (!home.enabled) return drop('disabled', 'it is in the module', home.name);
  if (isOff(module)) return drop('acts-for', 'it acts for', module);
  if (requires.some(isOff)) return drop('requires', 'it requires', requires.find(isOff)!);
  if (declaration && !declaration.owner.enabled) return drop('owner', 'the hook is owned by', declaration.owner.name);
  if (callee.inherits.some(isOff))
    return drop('inherits', 'its class extends or implements something from', callee.inherits.find(isOff)!);
  return undefined;
}
