// Each hook has a file that imports its own implementations and no others. Lazy output imports none, so there the
// dispatchers stand together, and Node has fewer files to open.
import { allImplementations, type Entry } from '../plan/loading/entries.js';
import type { Plan, PlannedHook } from '../plan/model.js';
import { callsFunction } from './descriptions.js';
import { addDispatcher, claimNames, directFunction, publicFace } from './dispatchers.js';
import { GeneratedFile } from './file.js';
import { exportsOf, publicStemOf, stemOf } from './layout.js';
import type { Target } from './target.js';

export function hookFile(hook: PlannedHook, plan: Plan, target: Target): GeneratedFile {
  const file = new GeneratedFile(stemOf(hook), target);
  const [name] = claimNames(file, [hook]);
  const { dispatcher, calls } = exportsOf(hook);
  file.names.reserve([calls]);
  if (hook.declaration) addDispatcher(file, hook, name!, plan);
  else file.addFunction({ exportAs: dispatcher, ...directFunction(file, hook, name!, hook.implementations) });
  if (allImplementations(hook).length > 0) file.add(callsFunction(file, hook));
  return file;
}

/** `#hooks`, or `#hooks/groups/<group>`. */
export function entryFile(entry: Entry, hooks: PlannedHook[], plan: Plan, target: Target): GeneratedFile {
  const file = new GeneratedFile(entry, target, 'public');
  const isDeferred = ({ options }: PlannedHook): boolean => entry === 'index' && options.group !== undefined;
  const declared = hooks.filter(({ declaration }) => declaration);
  const own = target.lazy ? declared.filter((hook) => !isDeferred(hook)) : [];
  for (const hook of declared.filter((each) => !target.lazy || isDeferred(each)))
    file.passOn(
      isDeferred(hook) ? publicStemOf(hook) : stemOf(hook),
      () => publicFace(file, hook),
      exportsOf(hook).dispatcher,
    );
  claimNames(file, own).forEach((name, at) => addDispatcher(file, own[at]!, name, plan));
  return file;
}
