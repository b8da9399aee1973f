import { lstatSync, readdirSync, renameSync } from 'node:fs';
import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import { writeAtomically } from '../../disk/atomic.js';
import { isGeneratedText } from '../../disk/ownership.js';
import { ancestors, baseName, parentOf, statOf } from '../../disk/paths.js';
import { readText } from '../../disk/text.js';
import { removeStale } from './stale.js';

/** By path, a builder's last replacement. Two watchers that share `out` would otherwise undo each other without end. */
export type Replaced = Map<string, { old: string; text: string }>;

/** Undefined if nothing is there. A folder or a link has no text, so it is never taken for a generated file. */
function currentText(file: string): string | undefined {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    return stats && (stats.isFile() ? readText(file) : '');
  } catch (error) {
    // Another build has just removed it, or a file stands where its folder should.
    if (/^(?:ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** A file that stands where a folder above `file` must be. */
function findObstacle(file: string): string | undefined {
  const nearest = [...ancestors(parentOf(file))].find(statOf);
  return nearest === undefined || statOf(nearest)?.isDirectory() ? undefined : nearest;
}

/** On a disk that ignores case, the path by which hookc wrote the file that is now found at `path`, if it differs. */
function formerPath(out: string, path: string, text: string): string | undefined {
  const name = baseName(path);
  const names = readdirSync(parentOf(`${out}/${path}`));
  const twin = names.includes(name) ? undefined : names.find((each) => each.toLowerCase() === name.toLowerCase());
  const former = twin && path.slice(0, -name.length) + twin;
  return former && isGeneratedText(former, text) ? former : undefined;
}

/**
 * Brings `out` to hold these files, and returns those that it wrote or removed. A file in the way stops it all.
 * With `replaced`, a text that has been put back since this builder replaced it stays.
 */
export function writeOutput(
  out: string,
  files: ReadonlyMap<string, string>,
  report: Report,
  replaced?: Replaced,
): string[] {
  try {
    const changed: [string, string][] = [];
    const respelt: [former: string, path: string][] = [];
    let isBlocked = false;
    for (const [path, text] of files) {
      const file = `${out}/${path}`;
      const old = currentText(file);
      const earlier = replaced?.get(path);
      if (old === text || (earlier?.text === text && earlier.old === old)) continue;
      const isOwn = old !== undefined && isGeneratedText(path, old);
      if (isOwn) replaced?.set(path, { old, text });
      const former = old === undefined || isOwn ? undefined : formerPath(out, path, old);
      if (former !== undefined) respelt.push([former, path]);
      const obstacle = old === undefined ? findObstacle(file) : isOwn || former !== undefined ? undefined : file;
      if (obstacle !== undefined) {
        report('file-in-the-way', { file: obstacle });
        isBlocked = true;
      }
      changed.push([path, text]);
    }
    if (isBlocked) return [];
    writeAtomically(changed.map(([path, text]) => [`${out}/${path}`, text]));
    // A file that is replaced may keep the case of its old name.
    for (const [former, path] of respelt) renameSync(`${out}/${former}`, `${out}/${path}`);
    return [...changed.map(([path]) => path), ...removeStale(out, files)];
  } catch (error) {
    report('write-failed', { file: out }, reasonOf(error));
    return [];
  }
}
