// An edit reaches the implementations of a few modules. Of the others, a build reads only which hooks they are on.
import type { Kept, Memory, Summarised } from '../../cache/memory.js';
import { digestFor } from '../../cache/sharing.js';
import { groupBy } from '../../diagnostics/group.js';
import type { Module } from '../modules/index.js';
import { toImplementations, type ImplementationContext } from './implementations.js';
import type { Implemented } from './implemented.js';
import type { Implementation } from './model.js';

interface HookUse {
  hook: string;
  /** Changes with any of the module's implementations of that hook. */
  sum: string;
  /** Whether a marker names the hook. */
  isMarked: boolean;
}

interface Outline {
  uses: HookUse[];
  /** Changes with any of the module's implementations. */
  sum: string;
  /** Whether any names a module or another implementation in its options. */
  hasTargets: boolean;
  hasMethods: boolean;
  /** Whether the module has classes that run only if another extends them. */
  isAwaiting: boolean;
}

/** A module as it implements one hook. */
export interface Implementer extends HookUse {
  own: OwnImplementations;
  /** Its position among the module's uses. */
  at: number;
}

/** One module's implementations. */
export interface OwnImplementations extends Outline {
  uses: Implementer[];
  whole(): Whole;
}

interface Whole {
  /** In discovery order. */
  all: Implementation[];
  byUse: Implementation[][];
}

export function implementationsBy({ own, at }: Implementer): Implementation[] {
  return own.whole().byUse[at]!;
}

function namesTargets({ home, module, requires, placement }: Implementation): boolean {
  return module !== home.name || requires.length > 0 || !!placement;
}

function isMarked({ callee }: Implementation): boolean {
  return callee.form !== 'convention';
}

function outlineOf({ all, byUse }: Whole, { callees, awaiting }: Implemented, memory: Memory): Outline {
  const sums = new Map(callees.map((callee) => [callee, digestFor(memory, () => callee)]));
  const sumOf = ({ callee, key = '' }: Implementation): string => sums.get(callee) + key;
  const uses = byUse.map((each) => ({
    hook: each[0]!.hook,
    sum: each.map(sumOf).join(),
    isMarked: each.some(isMarked),
  }));
  return {
    uses,
    sum: digestFor(memory, () => uses),
    hasTargets: all.some(namesTargets),
    hasMethods: all.some(({ callee }) => callee.form === 'method'),
    isAwaiting: awaiting.length > 0,
  };
}

function toOwn({ summary: { result }, whole }: Summarised<Whole, Outline>): OwnImplementations {
  const { sum, hasTargets, hasMethods, isAwaiting } = result;
  const own: OwnImplementations = { uses: [], sum, hasTargets, hasMethods, isAwaiting, whole };
  own.uses = result.uses.map((use, at) => ({ hook: use.hook, sum: use.sum, isMarked: use.isMarked, own, at }));
  return own;
}

export function implementationsOf(
  module: Module,
  links: Kept<Implemented>,
  setting: number,
  context: ImplementationContext,
  memory: Memory,
): OwnImplementations {
  const work = (): Whole => {
    const all = toImplementations(module, links.result.callees, context);
    return { all, byUse: [...groupBy(all, ({ hook }) => hook).values()] };
  };
  const summarise = (whole: Whole): Outline => outlineOf(whole, links.result, memory);
  return memory.hold(`implementations ${module.name}`, [module, setting, links.version], () =>
    toOwn(memory.summarise(`uses of ${module.name}`, [setting, links.version], work, summarise)),
  );
}
