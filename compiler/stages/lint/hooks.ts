// Holds the implementations that run against their hook's declaration, or against the lack of one.
import type { Report } from '../../diagnostics/reporter.js';
import type { HookContext } from '../link/context.js';
import type { HookTable } from '../link/hooks.js';
import type { Implementation } from '../link/model.js';

/** So many modules do not make the same slip: the name is a hook of its own. */
const AGREEING_MODULES = 3;

export function checkHook(name: string, implementations: Implementation[], hooks: HookTable, report: Report): void {
  const options = hooks.declarationOf(name)?.options;
  const isAgreed = (): boolean => new Set(implementations.map(({ home }) => home)).size >= AGREEING_MODULES;
  const typo = options || implementations.length === 0 || isAgreed() ? undefined : hooks.typoOf(name);
  for (const { id, place } of implementations) {
    if (typo !== undefined) report('near-miss', place, name, 'a declared hook', typo);
    if (options?.deprecated !== undefined) report('deprecated-hook', place, id, name, options.deprecated);
  }
}

/** A constant that may be no function is left out of an undeclared hook. That surprises where other functions run on it. */
export function checkTentative(implementations: Implementation[], { hooks, report }: HookContext): void {
  const doubtful = implementations.filter(({ callee, hook }) => callee.tentative && !hooks.declarationOf(hook));
  if (doubtful.length === 0) return;
  const implemented = new Set(implementations.filter(({ callee }) => !callee.tentative).map(({ hook }) => hook));
  for (const { callee, hook, place } of doubtful)
    if (implemented.has(hook)) report('uncertain-function', place, callee.name, hook);
}
