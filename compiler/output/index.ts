import { readdirSync, rmdirSync, rmSync } from 'node:fs';
import { reasonOf, type Report } from '../diagnostics/reporter.js';
import { statOf } from '../files/paths.js';
import { readText } from '../files/text.js';
import { removeAbandoned, writeAtomically } from './atomic.js';
import { isGenerated, isGeneratedText } from './ownership.js';

const FOLDERS = ['groups/', 'lazy/', ''];

function removeStale(out: string, files: ReadonlyMap<string, string>): string[] {
  const removed = [];
  for (const folder of FOLDERS) {
    const directory = `${out}/${folder}`;
    if (!statOf(directory)?.isDirectory()) continue;
    removeAbandoned(directory);
    const paths = readdirSync(directory).map((name) => folder + name);
    const stale = paths.filter((path) => /\.[jt]s$/.test(path) && !files.has(path) && isGenerated(out, path));
    for (const path of stale) rmSync(`${out}/${path}`, { force: true });
    try {
      if (stale.length > 0 && stale.length === paths.length) rmdirSync(directory);
    } catch {
      // Another build has removed it, or put a file in it.
    }
    removed.push(...stale);
  }
  return removed;
}

/** Brings `out` to hold these files, and returns those that it wrote or removed. A file in the way stops it all. */
export function writeOutput(out: string, files: ReadonlyMap<string, string>, report: Report): string[] {
  try {
    const changed: [string, string][] = [];
    let isBlocked = false;
    for (const [path, text] of files) {
      const file = `${out}/${path}`;
      const stats = statOf(file);
      const old = stats?.isFile() ? readText(file) : undefined;
      if (old === text) continue;
      if (stats && !isGeneratedText(path, old ?? '')) {
        report('file-in-the-way', { file });
        isBlocked = true;
      }
      changed.push([path, text]);
    }
    if (isBlocked) return [];
    writeAtomically(changed.map(([path, text]) => [`${out}/${path}`, text]));
    return [...changed.map(([path]) => path), ...removeStale(out, files)];
  } catch (error) {
    report('write-failed', { file: out }, reasonOf(error));
    return [];
  }
}
