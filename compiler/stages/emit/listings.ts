// The manifest and the descriptions list every hook, so nearly every edit changes both. Their text is kept in runs.
import { FORGETFUL, type Memory } from '../../cache/memory.js';
import { checksumOf } from '../../cache/store.js';
import type { Plan, PlannedHook } from '../plan/model.js';
import { toRuns } from '../plan/runs.js';
import { descriptionLines } from './descriptions.js';
import { manifestLines } from './manifest.js';

/** Gives the lines of each run in one of the files. */
export type Listings = (file: 'manifest' | 'descriptions') => string[];

/** `dialect` changes with the settings and the modules. */
export function listHooks(plan: Plan, root: string, memory: Memory, dialect: number): Listings {
  const runs = toRuns(plan.hooks, ({ name }) => name);
  const list = { manifest: (run: PlannedHook[]) => manifestLines(run, root), descriptions: descriptionLines };
  if (memory === FORGETFUL) return (file) => runs.map(list[file]);

  // Kept work that a build does not ask for is forgotten, so it cannot wait until someone wants the text.
  const kept = runs.map((run) => {
    const stamp = checksumOf(run.map(({ name, stamp }) => `${name}\n${stamp}`).join('\n'));
    return memory.keep(`listing ${run[0]!.name}`, [dialect, stamp], () => ({
      manifest: list.manifest(run),
      descriptions: list.descriptions(run),
    }));
  });
  return (file) => kept.map(({ result }) => result[file]);
}
