// What the runtime needs to know of a hook to reach it by name, combine it or tap it.
import { providersOf } from '../plan/drop.js';
import type { Plan, PlannedHook } from '../plan/model.js';
import { functionOf } from './calls.js';
import type { GeneratedFile } from './file.js';
import { indent, key, list, literal } from './text.js';

/** Only a hook that may be ordered again at run time carries its rules. */
function needsRules({ name, options }: PlannedHook): boolean {
  return name.endsWith('_alter') || options.variants !== undefined || !!options.open;
}

function describe(hook: PlannedHook, plan: Plan): string {
  const { kind, async, parallel, onError, open, variants } = hook.options;
  const own = variants ? plan.families.find(({ declaration }) => declaration === hook.declaration) : undefined;
  const fields = literal({
    kind,
    async: async || undefined,
    parallel: parallel || undefined,
    onError,
    open: open || undefined,
    variants: own && [own.prefix, own.suffix],
    family: hook.family?.declaration.name,
  }).slice(2, -2);
  const bases = open ? new Map(hook.baseOrder.map((implementation, at) => [implementation, at])) : undefined;
  const implementations = hook.implementations.map((implementation) => {
    const { id, key, module, rank } = implementation;
    const providers = providersOf(implementation);
    const needs = providers.length > 1 ? providers.filter((name) => name !== module) : undefined;
    return literal({ id, key, module, rank, needs, base: bases?.get(implementation) });
  });
  const rules = needsRules(hook)
    ? hook.rules.map(({ target, before, after, first, last }) => literal({ target, before, after, first, last }))
    : [];
  return `${key(hook.name)}: () => ({ ${fields}, implementations: ${list(implementations)}${rules.length > 0 ? `, rules: ${list(rules)}` : ''} }),`;
}

/** An object literal with no prototype, so that any name is safe to look up. */
export function table(open: string, entries: string[], close: string): string[] {
  return [`${open}{`, '  __proto__: null,', ...indent(entries), `}${close}`];
}

export function descriptionEntries(hooks: PlannedHook[], plan: Plan): string[] {
  return hooks.map((hook) => describe(hook, plan));
}

/** Each hook's implementations as functions, in the order of its description. */
export function callEntries(file: GeneratedFile, hooks: PlannedHook[]): string[] {
  return hooks
    .filter(({ implementations }) => implementations.length > 0)
    .map(
      ({ name, implementations }) =>
        `${key(name)}: () => ${list(implementations.map((each) => functionOf(file, each)))},`,
    );
}
