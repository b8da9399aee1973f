// Gives each call to the hooks that it may run.
import type { Project } from '../pipeline/result.js';
import type { PlannedHook } from '../stages/plan/model.js';
import type { Call, Pattern } from './calls.js';
import type { CallSite, ReportData } from './model.js';

export interface Callers extends Pick<ReportData, 'dynamicCalls' | 'unknownCalls'> {
  byHook: Map<string, CallSite[]>;
}

export function fits(name: string, [head = '', ...rest]: Pattern): boolean {
  const tail = rest.pop();
  if (tail === undefined) return name === head;
  let at = name.startsWith(head) ? head.length : -1;
  for (const part of rest) at = at >= 0 && name.includes(part, at) ? name.indexOf(part, at) + part.length : -1;
  return at >= 0 && name.slice(at).endsWith(tail);
}

export function assignCalls(calls: Call[], { plan, linked }: Project): Callers {
  const callers: Callers = { byHook: new Map(), dynamicCalls: [], unknownCalls: [] };
  const byName = new Map(plan.hooks.map((hook) => [hook.name, hook]));
  const add = ({ name }: PlannedHook, site: CallSite): void => {
    const sites = callers.byHook.get(name) ?? [];
    if (sites.at(-1) !== site) sites.push(site);
    callers.byHook.set(name, sites);
  };

  for (const { site, names, keys = [] } of calls) {
    // A call that says nothing of the name would count for every hook, and hide those that are never called.
    if (names.some((parts) => parts.length > 1 && parts.join('') === '')) callers.dynamicCalls.push(site);
    for (const pattern of names.filter((parts) => parts.join('') !== '')) {
      const [name = '', more] = pattern;
      const hooks =
        more === undefined ? [byName.get(name) ?? []].flat() : plan.hooks.filter((hook) => fits(hook.name, pattern));
      if (more === undefined && hooks.length === 0 && !linked.hooks.familyOf(name))
        callers.unknownCalls.push({ ...site, name });
      for (const hook of hooks) {
        add(hook, site);
        for (const variant of hook.variants) if (keys.some((key) => fits(variant.key, key))) add(variant.hook, site);
      }
    }
  }
  return callers;
}
