import { MANIFEST } from '../../disk/ownership.js';
import { indexHooks } from '../plan/loading/entries.js';
import type { Cycle } from '../plan/loading/index.js';
import type { Plan } from '../plan/model.js';
import { createFile, type GeneratedFile } from './file.js';
import { groupFiles } from './groups.js';
import { entryFile, hookFile } from './hooks.js';
import { formatManifest, type Manifest } from './manifest.js';
import { packageFiles } from './packages.js';
import { registryFiles } from './registry.js';
import { anchorFiles } from './served.js';
import type { Target } from './target.js';
import { typesFile } from './types.js';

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

/** The text of every generated file, by its path inside `out`. The entries come after what they pass on. */
export function emit(plan: Plan, cycles: Cycle[], manifest: Manifest, target: Target): Map<string, string> {
  const hooks = target.lazy ? [] : indexHooks(plan).all;
  const files = [
    ...groupFiles(plan, target),
    entryFile('index', plan.hooks, plan, target),
    ...registryFiles(plan, target),
  ];
  return new Map([
    ...packageFiles(target),
    typesFile(plan, target),
    ...stateFile(target).render(),
    ...hooks.flatMap((hook) => hookFile(hook, plan, target).render()),
    ...files.flatMap((file) => file.render()),
    ...(target.lazy ? [] : anchorFiles(cycles, target)),
    [MANIFEST, formatManifest(manifest)],
  ]);
}
