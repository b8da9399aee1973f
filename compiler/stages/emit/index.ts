import { MANIFEST } from '../../disk/ownership.js';
import type { Plan } from '../plan/model.js';
import { addDispatcher, addGroupedDispatcher, claimNames } from './dispatchers.js';
import { createFile, type GeneratedFile } from './file.js';
import { groupFiles } from './groups.js';
import { formatManifest, type Manifest } from './manifest.js';
import { registryFile } from './registry.js';
import type { Target } from './target.js';
import { typesFile } from './types.js';

const MODULE_PACKAGE = '{ "generator": "hookc", "type": "module" }\n';

/** `#hooks`. */
function indexFile(plan: Plan, target: Target): GeneratedFile {
  const file = createFile('index', target, true);
  const hooks = plan.hooks.filter(({ declaration }) => declaration);
  claimNames(file, hooks).forEach((name, at) => {
    const hook = hooks[at]!;
    if (hook.options.group === undefined) addDispatcher(file, hook, name, plan);
    else addGroupedDispatcher(file, hook, name);
  });
  return file;
}

function stateFile(target: Target): GeneratedFile {
  const file = createFile('state', target);
  file.add([`export const state${file.typed(`: ${file.runtimeType('State')}`)} = {};`]);
  // Bound to the state here, since each further name at hundreds of call sites slows the first firing.
  const { typed } = file;
  file.add([
    `export function instance${typed('<Instance>')}(Class${typed(': object')}, forget${typed(': () => void')})${typed(': NonNullable<Instance>')} {`,
    `  return ${file.runtime('instance', 'instanceIn')}${typed('<Instance>')}(state, Class, forget);`,
    '}',
  ]);
  return file;
}

/** The text of every generated file, by its path inside `out`. A file comes after those that it imports. */
export function emit(plan: Plan, manifest: Manifest, target: Target): Map<string, string> {
  const files = [stateFile(target), ...groupFiles(plan, target), indexFile(plan, target), registryFile(plan, target)];
  return new Map([
    ...(target.needsModuleType ? [['package.json', MODULE_PACKAGE] as const] : []),
    typesFile(plan, target),
    ...files.flatMap((file) => file.render()),
    [MANIFEST, formatManifest(manifest)],
  ]);
}
