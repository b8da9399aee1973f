// What the runtime needs to know of a hook to reach it by name, combine it or tap it.
import { providersOf } from '../plan/drop.js';
import type { Plan, PlannedHook } from '../plan/model.js';
import { functionOf } from './calls.js';
import type { GeneratedFile } from './file.js';
import { indent, key, literal } from './text.js';

/** Only a hook that may be ordered again at run time carries its rules. */
function needsRules({ name, options }: PlannedHook): boolean {
  return name.endsWith('_alter') || options.variants !== undefined || !!options.open;
}

function describe(hook: PlannedHook, plan: Plan): string[] {
  const { kind, async, parallel, onError, open } = hook.options;
  const own =
    hook.declaration && hook.options.variants
      ? plan.families.find(({ declaration }) => declaration === hook.declaration)
      : undefined;
  const flags = { kind, async: async || undefined, parallel: parallel || undefined, onError, open: open || undefined };
  const head = literal({
    ...flags,
    variants: own && [own.prefix, own.suffix],
    family: hook.family?.declaration.name,
  }).slice(0, -2);
  const bases = open ? new Map(hook.baseOrder.map((implementation, at) => [implementation, at])) : undefined;
  const implementations = hook.implementations.map((implementation) => {
    const { id, key, module, rank } = implementation;
    const needs = providersOf(implementation).filter((name) => name !== module);
    return `${literal({ id, key, module, rank, needs: needs.length > 0 ? needs : undefined, base: bases?.get(implementation) })},`;
  });
  const rules = needsRules(hook)
    ? hook.rules.map(({ target, before, after, first, last }) => `${literal({ target, before, after, first, last })},`)
    : [];
  return [
    `${key(hook.name)}: () => (${head}, implementations: [`,
    ...indent(implementations),
    ...(rules.length > 0 ? ['], rules: [', ...indent(rules)] : []),
    '] }),',
  ];
}

/** An object literal with no prototype, so that any name is safe to look up. */
export function table(open: string, entries: string[], close: string): string[] {
  return [`${open}{`, '  __proto__: null,', ...indent(entries), `}${close}`];
}

export function descriptionEntries(hooks: PlannedHook[], plan: Plan): string[] {
  return hooks.flatMap((hook) => describe(hook, plan));
}

/** Each hook's implementations as functions, in the order of its description. */
export function callEntries(file: GeneratedFile, hooks: PlannedHook[]): string[] {
  return hooks.flatMap(({ name, implementations }) =>
    implementations.length === 0
      ? []
      : [
          `${key(name)}: () => [`,
          ...indent(implementations.map((implementation) => `${functionOf(file, implementation)},`)),
          '],',
        ],
  );
}
