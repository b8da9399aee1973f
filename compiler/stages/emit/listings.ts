// The manifest and the descriptions list every hook, so nearly every edit changes both. Their text is kept in runs of
// hooks, and only the runs that an edit reaches are worked out again.
import { FORGETFUL, type Memory } from '../../cache/memory.js';
import { indexHooks } from '../plan/loading/entries.js';
import type { Plan, PlannedHook } from '../plan/model.js';
import { descriptionLines } from './descriptions.js';
import { manifestLines } from './manifest.js';

/** Gives the lines of each run in one of the files. */
export type Listings = (file: 'manifest' | 'descriptions') => string[];

/** Shorter runs spare more work, but each costs time to store and to recall. */
const AVERAGE_RUN = 8;

/** It goes by the name and not by the position, so that a new hook changes no run but its own. */
function startsRun(name: string): boolean {
  let sum = 0;
  for (let at = 0; at < name.length; at++) sum += name.charCodeAt(at);
  return sum % AVERAGE_RUN === 0;
}

function toRuns(hooks: PlannedHook[]): PlannedHook[][] {
  const runs: PlannedHook[][] = [];
  for (const hook of hooks) {
    if (runs.length === 0 || startsRun(hook.name)) runs.push([hook]);
    else runs.at(-1)!.push(hook);
  }
  return runs;
}

/** `dialect` changes with the settings and the modules. */
export function listHooks(plan: Plan, root: string, memory: Memory, dialect: number): Listings {
  const { homeOf } = indexHooks(plan);
  const runs = toRuns(plan.hooks);
  const list = { manifest: (run: PlannedHook[]) => manifestLines(run, root), descriptions: descriptionLines };
  if (memory === FORGETFUL) return (file) => runs.map(list[file]);

  // Kept work that a build does not ask for is forgotten, so it cannot wait until someone wants the text.
  const kept = runs.map((run) => {
    const stamp = run.map((hook) => `${hook.name}\n${homeOf(hook).stamp}`).join('\n');
    return memory.keep(`listing ${run[0]!.name}`, [dialect, stamp], () => ({
      manifest: list.manifest(run),
      descriptions: list.descriptions(run),
    }));
  });
  return (file) => kept.map(({ result }) => result[file]);
}
