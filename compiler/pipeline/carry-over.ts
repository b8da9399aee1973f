// Most edits change no hook. The last build then still holds, but for the line numbers in its manifest.
import { writeAtomically } from '../disk/atomic.js';
import { MANIFEST } from '../disk/ownership.js';
import { relativePath } from '../disk/paths.js';
import { findChanges, isUnchanged, snapshotOutput } from '../disk/snapshot.js';
import type { Settings } from '../stages/config/index.js';
import { formatManifest, type Manifest, type ManifestHook } from '../stages/emit/manifest.js';
import { createClock } from './clock.js';
import type { Build } from './result.js';
import { findShift, type LineShift } from './shift.js';
import { settingsKey } from './stamp.js';

/** Applies `shifts`, whose keys are paths relative to the root. If nothing moves, the result is `manifest` itself. */
function shiftLines(manifest: Manifest, shifts: Map<string, LineShift>): Manifest {
  const newLine = ({ file, line }: { file?: string; line?: number }): number | undefined =>
    shifts.get(file!)?.get(line!) ?? line;
  const moves = (entry: { file?: string; line?: number }): boolean => newLine(entry) !== entry.line;
  const moved = <Entry extends { file?: string; line?: number }>(entry: Entry): Entry => ({
    ...entry,
    line: newLine(entry),
  });
  const hooks = manifest.hooks.map((hook): ManifestHook =>
    moves(hook) || hook.implementations.some(moves) || hook.dropped.some(moves)
      ? { ...moved(hook), implementations: hook.implementations.map(moved), dropped: hook.dropped.map(moved) }
      : hook,
  );
  return hooks.some((hook, at) => hook !== manifest.hooks[at]) ? { ...manifest, hooks } : manifest;
}

/** Rereads the changed files. Undefined if any says something new, or has a diagnostic, whose frame or comment may differ. */
function findShifts({ root, project, reportedIn }: Build, files: string[]): Map<string, LineShift> | undefined {
  const shifts = new Map<string, LineShift>();
  for (const file of files) {
    const readings = reportedIn.has(file) ? undefined : project!.sources.reread(file);
    const shift = readings && findShift(...readings);
    if (!shift) return undefined;
    shifts.set(relativePath(root, file), shift);
  }
  return shifts;
}

/**
 * The last build, brought up to date, or undefined if the stages must run. `previous` cannot be carried over a
 * second time, since its sources now stand for the new state of the disk. Places in the plan keep their old lines.
 */
export function carryOver(
  previous: Build,
  settings: Settings,
  suspects?: readonly string[],
): Omit<Build, 'timings'> | undefined {
  const { ok, project, output } = previous;
  if (!ok || !project || !output || settingsKey(project.settings) !== settingsKey(settings)) return undefined;
  previous.output = undefined;
  const edited = isUnchanged(output) ? findChanges(project.sources.snapshot, suspects) : undefined;
  const shifts = edited && findShifts(previous, edited);
  if (!shifts) return undefined;

  const manifest = shiftLines(previous.manifest!, shifts);
  if (manifest === previous.manifest) return { ...previous, changed: [], output };
  if (project.files.size === 0) return { ...previous, manifest, project: { ...project, manifest }, output };
  const files = new Map(project.files).set(MANIFEST, formatManifest(manifest));
  try {
    writeAtomically([[`${settings.out}/${MANIFEST}`, files.get(MANIFEST)!]]);
  } catch {
    // The full build meets the same fault, and reports it.
    return undefined;
  }
  return {
    ...previous,
    manifest,
    changed: [MANIFEST],
    project: { ...project, manifest, files },
    output: snapshotOutput(settings.out, files.keys()),
  };
}

/** The same, for a caller who knows that the config has not changed. */
export function rebuildSources(previous: Build, changed: readonly string[]): Build | undefined {
  const { timings, lap } = createClock();
  const result = previous.project && carryOver(previous, previous.project.settings, changed);
  lap('output');
  return result && { ...result, timings };
}
