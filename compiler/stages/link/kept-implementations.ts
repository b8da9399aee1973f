// An edit reaches the implementations of a few modules. Of the others, a build reads only which hooks they are on.
import type { Kept, Memory } from '../../cache/memory.js';
import { digestFor } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { Module } from '../modules/index.js';
import { toImplementations, type ImplementationContext } from './implementations.js';
import type { Implemented } from './implemented.js';
import type { Callee, Implementation } from './model.js';

/** `sum` changes with any of the module's implementations of that hook. `isMarked` says that a marker names it. */
type HookUse = [hook: string, sum: string, isMarked: boolean];

interface Outline {
  uses: HookUse[];
  /** Whether any names a module or another implementation in its options. */
  hasTargets: boolean;
  /** Whether the module has classes that run only if another extends them. */
  isAwaiting: boolean;
}

/** One module's implementations, in discovery order. */
export interface OwnImplementations extends Outline {
  /** Changes with any of them. */
  version: number;
  all(): Implementation[];
  on(hook: string): Implementation[];
}

/** A module as it implements one hook. */
export interface Implementer {
  own: OwnImplementations;
  sum: string;
}

interface Whole {
  all: Implementation[];
  byHook: Map<string, Implementation[]>;
}

function hasTargets({ home, module, requires, placement }: Implementation): boolean {
  return module !== home.name || requires.length > 0 || !!placement;
}

function isMarked({ callee }: Implementation): boolean {
  return callee.form !== 'convention';
}

function outlineOf({ all, byHook }: Whole, { callees, awaiting }: Implemented, memory: Memory): Outline {
  const sums = new Map<Callee, string>(callees.map((callee) => [callee, digestFor(memory, () => callee)]));
  const sumOf = ({ callee, key = '' }: Implementation): string => sums.get(callee) + key;
  const uses: HookUse[] = [];
  byHook.forEach((each, hook) => uses.push([hook, each.map(sumOf).join(), each.some(isMarked)]));
  return { uses, hasTargets: all.some(hasTargets), isAwaiting: awaiting.length > 0 };
}

export function implementationsOf(
  module: Module,
  links: Kept<Implemented>,
  setting: number,
  context: ImplementationContext,
  memory: Memory,
): OwnImplementations {
  const { summary, whole } = memory.summarise(`implementations ${module.name}`, {
    basis: [setting, links.version],
    given: () => [module, links.result],
    work(): Whole {
      const all = toImplementations(module, links.result.callees, context);
      return { all, byHook: groupBy(all, ({ hook }) => hook) };
    },
    summarise: (each) => outlineOf(each, links.result, memory),
  });
  return toOwn(summary, whole);
}

/** On its own, so that the result does not keep the module's links in memory. */
function toOwn({ result, version }: Kept<Outline>, whole: () => Whole): OwnImplementations {
  return { version, all: () => whole().all, on: (hook) => whole().byHook.get(hook) ?? [], ...result };
}

/** By hook, in module order. */
export function findImplementers(modules: OwnImplementations[]): Map<string, Implementer[]> {
  const implementers = new Map<string, Implementer[]>();
  for (const own of modules) {
    own.uses.forEach((use) => {
      const implementer = { own, sum: use[1] };
      const known = implementers.get(use[0]);
      if (known) known.push(implementer);
      else implementers.set(use[0], [implementer]);
    });
  }
  return implementers;
}
