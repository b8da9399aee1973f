import { FORGETFUL } from '../../cache/memory.js';
import { versionOf, versionOfData } from '../../cache/sharing.js';
import { MANIFEST } from '../../disk/ownership.js';
import type { Cycle } from '../plan/loading/index.js';
import type { Plan } from '../plan/model.js';
import { GeneratedFile } from './file.js';
import { groupFiles } from './groups.js';
import { entryFile, hookFile, hooksWithFiles, partOf } from './hooks.js';
import { listHooks } from './listings.js';
import { manifestText } from './manifest.js';
import { packageFiles } from './packages.js';
import { createPart, type Parts, type Texts } from './parts.js';
import { registryEntry, registryPart, type RegistryPart } from './registry.js';
import { anchorFiles } from './served.js';
import type { Target } from './target.js';
import { typesFile } from './types.js';

function stateFile(target: Target): GeneratedFile {
  const file = new GeneratedFile('state', target);
  file.add([`export const state${file.typed(`: ${file.runtimeType('State')}`)} = {};`]);
  // Bound to the state here, since each further name at hundreds of call sites slows the first firing.
  const typed = (text: string): string => file.typed(text);
  file.add([
    `export function instance${typed('<Instance>')}(Class${typed(': object')}, forget${typed(': () => void')})${typed(': NonNullable<Instance>')} {`,
    `  return ${file.runtime('instance', 'instanceIn')}${typed('<Instance>')}(state, Class, forget);`,
    '}',
  ]);
  return file;
}

/** All generated code. The entries come after what they pass on. */
export function emit(plan: Plan, cycles: Cycle[], target: Target, memory = FORGETFUL): Parts {
  const { setting, declared, linked } = plan.versions;
  const dialect = versionOf(memory, 'dialect', [setting, JSON.stringify(target)]);
  // Which hooks there are, and how they are declared: all that a file depends on if it names no implementation.
  const outline = versionOfData(memory, 'outline', linked, () => [
    declared,
    plan.hooks.map(({ name, declaration, count }) => (declaration ? 0 : [name, count > 0])),
  ]);
  const listings = listHooks(plan, target.root, memory, dialect);
  const parts: Parts = new Map();
  const add = (name: string, stamp: string | number, render: () => Texts): void => {
    const basis = [dialect, stamp];
    parts.set(
      name,
      memory.hold(`emit ${name}`, basis, () => createPart(basis, render)),
    );
  };
  const render = (files: GeneratedFile[]): Texts => files.flatMap((file) => file.render());

  add('packages', '', () => packageFiles(target));
  add('types', outline, () => [typesFile(plan, target)]);
  add('state', '', () => stateFile(target).render());
  for (const { name, stamp, hooks } of plan.runs) {
    const own = memory.hold(`emit hooks ${name}`, [dialect, stamp], () =>
      hooksWithFiles(hooks, target).map((hook) => ({
        name: partOf(hook),
        part: createPart([dialect, hook.stamp], () => hookFile(hook, plan, target).render()),
      })),
    );
    for (const each of own) parts.set(each.name, each.part);
  }
  add('groups', linked, () => render(groupFiles(plan, target)));
  add('index', target.lazy ? linked : outline, () => entryFile('index', plan.hooks, plan, target).render());
  // Which hooks have implementations. A group's entry in the table of calls also says how many.
  const calls = versionOfData(memory, 'calls', linked, () => [
    outline,
    plan.hooks.map(({ options, count }) => (options.group === undefined ? +(count > 0) : count)),
  ]);
  const registry: Record<RegistryPart, number> = {
    control: outline,
    load: outline,
    modules: setting,
    descriptions: linked,
    'by-name': target.lazy ? linked : calls,
  };
  for (const [part, stamp] of Object.entries(registry) as [RegistryPart, number][])
    add(`registry/${part}`, stamp, () => registryPart(part, plan, target, listings).render());
  add('registry', outline, () => registryEntry(plan, target).render());
  const anchors = target.lazy ? [] : anchorFiles(cycles, target);
  add('anchors', versionOf(memory, 'anchors', anchors.flat()), () => anchors);
  add(MANIFEST, linked, () => [[MANIFEST, manifestText(plan, target.root, listings('manifest'))]]);
  return parts;
}
