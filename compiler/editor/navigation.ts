// Where "go to definition" and "go to implementation" lead.
import type { Place } from '../diagnostics/place.js';
import { createExplainer } from '../report/reasons.js';
import type { Implementation } from '../stages/link/model.js';
import { indexHooks } from '../stages/plan/loading/entries.js';
import type { PlannedHook } from '../stages/plan/model.js';
import { resolveCombined } from '../stages/plan/order.js';
import type { View } from './pipeline.js';
import type { Subject } from './source/subject.js';

export function plannedHooks(names: readonly string[], { plan }: View): PlannedHook[] {
  return names.flatMap((name) => indexHooks(plan).named(name) ?? []);
}

/** What a call runs, in order. Without the keys of a hook with variants, each variant follows the hook itself. */
export function runningOn({ hooks, variants }: Pick<Subject, 'hooks' | 'variants'>, view: View): Implementation[] {
  const planned = plannedHooks([...hooks, ...(variants ?? [])], view);
  if (variants && planned.length > 1) return resolveCombined(planned, createExplainer(view).reporter).implementations;
  const all = variants ? planned : planned.flatMap((hook) => [hook, ...hook.variants.map((variant) => variant.hook)]);
  return all.flatMap(({ implementations }) => implementations);
}

function placesOf(implementations: Implementation[]): Place[] {
  return [...new Set(implementations.map(({ callee }) => callee.place))];
}

export function implementationsOf(subject: Subject, view: View): Place[] {
  return placesOf(subject.isTarget ? subject.implementations! : runningOn(subject, view));
}

export function definitionsOf({ hooks, module, isTarget, implementations }: Subject, { linked }: View): Place[] {
  // A module with no manifest has only its folder, which an editor cannot open.
  if (module) return module.place.keys ? [module.place] : module.files.slice(0, 1).map((file) => ({ file }));
  if (isTarget) return placesOf(implementations!);
  return [...new Set(hooks.flatMap((name) => linked.hooks.declarationOf(name)?.place ?? []))];
}
