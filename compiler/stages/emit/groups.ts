import type { Plan, PlannedHook } from '../plan/model.js';
import { callEntries, table } from './descriptions.js';
import { addDispatcher, claimNames, loaderNames } from './dispatchers.js';
import { createFile, type GeneratedFile } from './file.js';
import type { Target } from './target.js';
import { quote } from './text.js';

export function groupNames(plan: Plan): string[] {
  return [...new Set(plan.hooks.map(({ options }) => options.group))].filter((group) => group !== undefined).sort();
}

/** `#hooks/groups/<group>`. */
function publicFile(group: string, hooks: PlannedHook[], plan: Plan, target: Target): GeneratedFile {
  const file = createFile(`groups/${group}`, target, true);
  const declared = hooks.filter(({ declaration }) => declaration);
  claimNames(file, declared).forEach((name, at) => addDispatcher(file, declared[at]!, name, plan));
  return file;
}

/** What `load` imports. It is apart from the public file, which may export a `then` and has no by-name data. */
function lazyFile(group: string, hooks: PlannedHook[], target: Target): GeneratedFile {
  const file = createFile(`lazy/${group}`, target);
  file.names.reserve(['dispatchers']);
  file.add([`export * as dispatchers from ${quote(file.specifier(`groups/${group}`))};`]);
  const type = target.typescript ? `: ${file.runtimeType('Table')}<() => ${file.typed('Call[]')}>` : '';
  file.add(table(`export const calls${type} = `, callEntries(file, hooks), ';'));
  return file;
}

function loadersFile(groups: string[], target: Target): GeneratedFile {
  const file = createFile('loaders', target);
  for (const group of groups) {
    const { loaded, load } = loaderNames(group);
    const specifier = quote(file.specifier(`lazy/${group}`));
    file.add([
      `export var ${loaded}${file.typed(`: typeof import(${specifier}) | undefined`)};`,
      `export async function ${load}()${file.typed(`: Promise<typeof import(${specifier})>`)} {`,
      `  return (${loaded} ??= await import(${specifier}));`,
      '}',
    ]);
  }
  const { typed } = file;
  file.add([
    `export function notLoaded(hook${typed(': string')}, group${typed(': string')})${typed(': never')} {`,
    "  throw new Error(`hookc: the hook ${hook} is in a group that is not loaded. First await load('${group}').`);",
    '}',
  ]);
  file.add([
    "/** An async hook's implementations. Until `find` has them, each loads its group first. */",
    `export function deferred(length${typed(': number')}, find${typed(': () => Call[] | undefined')}, load${typed(': () => Promise<unknown>')})${typed(': Call[]')} {`,
    `  let calls${typed(': Call[] | undefined')};`,
    '  return Array.from({ length }, (_, at) => (...args) => {',
    '    const call = () => (calls ??= find())?.[at]?.(...args);',
    '    return (calls ??= find()) ? call() : load().then(call);',
    '  });',
    '}',
  ]);
  return file;
}

export function groupFiles(plan: Plan, target: Target): GeneratedFile[] {
  const groups = groupNames(plan);
  const files = groups.flatMap((group) => {
    const hooks = plan.hooks.filter(({ options }) => options.group === group);
    return [publicFile(group, hooks, plan, target), lazyFile(group, hooks, target)];
  });
  return groups.length > 0 ? [...files, loadersFile(groups, target)] : [];
}
