// The tables behind `#hooks/registry`. Each is made by a function at its first use, and drops out of a bundle if unused.
import type { Plan, PlannedHook } from '../plan/model.js';
import { callEntries, descriptionEntries, table } from './descriptions.js';
import { claimNames, directFunction, loadedGroup, loaderNames } from './dispatchers.js';
import type { GeneratedFile } from './file.js';
import { access, indent, key, literal, quote } from './text.js';

/** The top-level names that the tables take. */
export const TABLE_NAMES = ['dispatcherTable', 'descriptionTable', 'callTable', 'finder', 'describer', 'moduleTable'];

function addMaker(file: GeneratedFile, name: string, type: () => string, body: string[]): void {
  file.add([`function ${name}()${file.target.typescript ? file.typed(`: ${type()}`) : ''} {`, ...indent(body), '}']);
}

export function dynamicByName(file: GeneratedFile, name: string): string {
  return `${file.runtime('invokeAll', 'invokeAllIn')}(finder(), ${name}, args)`;
}

function addDispatcherTable(file: GeneratedFile, hooks: PlannedHook[]): void {
  const undeclared = hooks.filter(({ declaration, family }) => !declaration && !family);
  const names = new Map(claimNames(file, undeclared).map((name, at) => [undeclared[at]!, name]));
  for (const [hook, name] of names) file.addFunction(directFunction(file, hook, name, hook.implementations));
  const entries = hooks.map((hook) => {
    if (hook.declaration) return `${key(hook.name)}: ${file.sibling('hooks')}${access(hook.declaration.identifier)},`;
    return `${key(hook.name)}: ${names.get(hook) ?? `(...args${file.typed(': unknown[]')}) => ${dynamicByName(file, quote(hook.name))}`},`;
  });
  addMaker(file, 'dispatcherTable', () => `${file.runtimeType('Table')}<unknown>`, table('return ', entries, ';'));
}

/** A sync hook throws here, before anything has run. An async one gets functions that load the group first. */
function groupedCalls(file: GeneratedFile, hook: PlannedHook): string {
  const { length } = hook.implementations;
  if (!hook.options.async)
    return `${key(hook.name)}: () => ${loadedGroup(file, hook)}.calls[${quote(hook.name)}]?.() ?? [],`;
  const { loaded, load } = loaderNames(hook.options.group!);
  const loaders = file.sibling('loaders');
  return `${key(hook.name)}: () => ${loaders}.deferred(${length}, () => ${loaders}.${loaded}?.calls[${quote(hook.name)}]?.(), ${loaders}.${load}),`;
}

function addLookups(file: GeneratedFile, hooks: PlannedHook[], plan: Plan): void {
  const tableOf = (entry: () => string) => (): string => `${file.runtimeType('Table')}<() => ${entry()}>`;
  const calls = [
    ...callEntries(
      file,
      hooks.filter(({ options }) => options.group === undefined),
    ),
    ...hooks.filter(({ options }) => options.group !== undefined).map((hook) => groupedCalls(file, hook)),
  ];
  addMaker(
    file,
    'descriptionTable',
    tableOf(() => file.runtimeType('Description')),
    table('return ', descriptionEntries(hooks, plan), ';'),
  );
  addMaker(
    file,
    'callTable',
    tableOf(() => 'Call[]'),
    table('return ', calls, ';'),
  );
  const lookup = (): string => file.runtimeType('Lookup');
  for (const [name, tables] of [
    ['finder', 'descriptionTable(), callTable()'],
    ['describer', 'descriptionTable()'],
  ] as const) {
    const made = file.variable(`made ${name}`, `${name}Made`, lookup);
    addMaker(file, name, lookup, [
      `return (${made} ??= ${file.runtime('createLookup')}(${file.sibling('state')}, ${tables}));`,
    ]);
  }
}

function addModuleTable(file: GeneratedFile, plan: Plan): void {
  const manifests = plan.modules
    .filter(({ enabled }) => enabled)
    .map(
      ({ name, label, description, version, weight, dependencies }) =>
        `  ${literal({ name, label, description, version, weight, dependencies: dependencies.map((other) => other.name) })},`,
    );
  const type = (): string => `Map<string, ${file.runtimeType('ModuleInfo')}>`;
  const made = file.variable('made modules', 'modulesMade', type);
  addMaker(file, 'moduleTable', type, [`return (${made} ??= ${file.runtime('linkModules')}([`, ...manifests, ']));']);
}

export function addTables(file: GeneratedFile, plan: Plan): void {
  const hooks = plan.hooks.filter(({ declaration, implementations }) => declaration || implementations.length > 0);
  addDispatcherTable(file, hooks);
  addLookups(file, hooks, plan);
  addModuleTable(file, plan);
}
