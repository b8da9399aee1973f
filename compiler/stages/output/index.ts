import { lstatSync, readdirSync } from 'node:fs';
import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import { respell, writeAtomically } from '../../disk/atomic.js';
import { isGeneratedText } from '../../disk/ownership.js';
import { ancestors, baseName, parentOf, statOf } from '../../disk/paths.js';
import { readText } from '../../disk/text.js';
import type { Parts, Texts } from '../emit/parts.js';
import { removeStale } from './stale.js';
import { lookAt, lookAtFolders, type Written } from './written.js';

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

/** Finds a file that stands where a folder above a given one must be. It looks at each folder once. */
function createObstacleFinder(): (file: string) => string | undefined {
  const obstacles = new Map<string, string | undefined>();
  return (file) => {
    const folder = parentOf(file);
    if (!obstacles.has(folder)) {
      const nearest = [...ancestors(folder)].find(statOf);
      obstacles.set(folder, nearest === undefined || statOf(nearest)?.isDirectory() ? undefined : nearest);
    }
    return obstacles.get(folder);
  };
}

/** On a disk that ignores case, the path by which hookc wrote the file that is now found at `path`, if it differs. */
function formerPath(out: string, path: string, text: string): string | undefined {
  const name = baseName(path);
  const names = readdirSync(parentOf(`${out}/${path}`));
  const twin = names.includes(name) ? undefined : names.find((each) => each.toLowerCase() === name.toLowerCase());
  const former = twin && path.slice(0, -name.length) + twin;
  return former && isGeneratedText(former, text) ? former : undefined;
}

interface Outcome {
  changed: string[];
  /** The paths at which another builder's text was left standing. */
  foreign: Set<string>;
}

/** Writes those that differ. Undefined if a file is in the way, which stops it all. */
function writeChanged(out: string, files: Texts, report: Report, replaced: Replaced | undefined): Outcome | undefined {
  const changed: [string, string][] = [];
  const respelt: [former: string, path: string][] = [];
  const foreign = new Set<string>();
  const findObstacle = createObstacleFinder();
  let isBlocked = false;
  for (const [path, text] of files) {
    const file = `${out}/${path}`;
    const old = currentText(file);
    const earlier = replaced?.get(path);
    if (old !== text && earlier?.text === text && earlier.old === old) foreign.add(path);
    if (old === text || foreign.has(path)) continue;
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
  if (isBlocked) return undefined;
  writeAtomically(changed.map(([path, text]) => [`${out}/${path}`, text]));
  // A file that is replaced may keep the case of its old name.
  for (const [former, path] of respelt) respell(`${out}/${former}`, `${out}/${path}`);
  return { changed: changed.map(([path]) => path), foreign };
}

export interface Writer {
  /** What this builder has replaced. A text that has been put back since then stays. */
  replaced?: Replaced;
  /** What the last build left, as far as it is untouched. It is brought up to date. */
  written?: Written;
}

/** Brings `out` to hold these parts, and returns the files that it wrote or removed. */
export function writeOutput(out: string, parts: Parts, report: Report, { replaced, written }: Writer = {}): string[] {
  const kept = written?.parts.filter(({ name, stamp }) => parts.get(name)?.stamp === stamp) ?? [];
  const names = new Set(kept.map(({ name }) => name));
  const due = [...parts].filter(([name]) => !names.has(name));
  const files = due.flatMap(([, part]) => part.texts());
  const paths = new Set([...kept.flatMap((part) => part.files), ...files].map(([path]) => path));
  const isTidy =
    !!written?.folders.length && written.parts.every((part) => part.files.every(([path]) => paths.has(path)));
  if (written) Object.assign(written, { parts: kept, folders: [] });
  try {
    const outcome = writeChanged(out, files, report, replaced);
    if (!outcome) return [];
    const { changed, foreign } = outcome;
    const removed = isTidy ? [] : removeStale(out, paths);
    if (written) {
      for (const [name, { stamp, texts }] of due) {
        if (texts().every(([path]) => !foreign.has(path)))
          kept.push({ name, stamp, files: texts().map(([path]) => lookAt(out, path)) });
      }
      written.folders = kept.length === parts.size ? lookAtFolders(out, paths) : [];
    }
    return [...changed, ...removed];
  } catch (error) {
    report('write-failed', { file: out }, reasonOf(error));
    return [];
  }
}
