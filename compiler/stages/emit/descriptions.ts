// What the runtime needs to know of a hook to reach it by name, combine it or tap it.
import { providersOf } from '../plan/drop.js';
import { indexHooks } from '../plan/loading/entries.js';
import type { Plan, PlannedHook } from '../plan/model.js';
import { functionOf } from './calls.js';
import type { GeneratedFile } from './file.js';
import { exportsOf, stemOf } from './layout.js';
import { indent, key, list, literal, quote } from './text.js';

/** Only a hook that may be ordered again at run time carries its rules. */
function needsRules({ name, options }: PlannedHook): boolean {
  return name.endsWith('_alter') || options.variants !== undefined || !!options.open;
}

function describe(hook: PlannedHook, plan: Plan): string {
  const { kind, async, parallel, onError, reverse, timeout, open, variants } = hook.options;
  const own = variants ? plan.families.find(({ declaration }) => declaration === hook.declaration) : undefined;
  const fields = literal({
    kind,
    async: async || undefined,
    parallel: parallel || undefined,
    onError,
    reverse: reverse || undefined,
    timeout,
    open: open || undefined,
    variants: own && [own.prefix, own.suffix],
    family: hook.family?.declaration.name,
  }).slice(2, -2);
  const forwards = reverse ? hook.baseOrder.toReversed() : hook.baseOrder;
  const bases = open ? new Map(forwards.map((implementation, at) => [implementation, at])) : undefined;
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

function listOf(file: GeneratedFile, { implementations }: PlannedHook): string {
  return list(implementations.map((each) => functionOf(file, each)));
}

/** Gives the implementations of a hook, or by its name those of a variant, as functions in the order of the description. */
export function callsFunction(file: GeneratedFile, hook: PlannedHook): string[] {
  const parameter = hook.variants.length > 0 ? `key${file.typed('?: string')}` : '';
  return [
    `export function ${exportsOf(hook).calls}(${parameter})${file.typed(': Call[]')} {`,
    ...indent([
      ...hook.variants.map(
        (variant) => `if (key === ${quote(variant.hook.name)}) return ${listOf(file, variant.hook)};`,
      ),
      `return ${listOf(file, hook)};`,
    ]),
    '}',
  ];
}

/** The entries of a table of calls. `isOwnFile` says that they stand in the file of these hooks. */
export function callEntries(file: GeneratedFile, hooks: PlannedHook[], plan: Plan, isOwnFile = false): string[] {
  const callsOf = (hook: PlannedHook): string => {
    if (file.target.lazy) return `() => ${listOf(file, hook)}`;
    const home = indexHooks(plan).homeOf(hook);
    const { calls } = exportsOf(home);
    const name = isOwnFile ? calls : file.generated(stemOf(home), calls, `${home.name}$calls`);
    return hook === home ? name : `() => ${name}(${quote(hook.name)})`;
  };
  return hooks
    .filter(({ implementations }) => implementations.length > 0)
    .map((hook) => `${key(hook.name)}: ${callsOf(hook)},`);
}
