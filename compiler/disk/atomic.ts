import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { baseName, parentOf, statOf } from './paths.js';

/** No write takes this long. In a container, every build may have the same process id. */
const MAX_AGE = 60 * 60 * 1000;
const TEMPORARY = /^\..+\.hookc-(\d+)-\w+\.tmp$/;

/**
 * Writes every file beside its destination, and only then renames them all. A reader never sees half a file, and a
 * full disk or a read-only folder leaves the old files as they were.
 */
export function writeAtomically(files: readonly (readonly [path: string, text: string])[]): void {
  const suffix = `hookc-${process.pid}-${Math.random().toString(36).slice(2)}0.tmp`;
  const temporaryOf = (path: string): string => `${parentOf(path)}/.${baseName(path)}.${suffix}`;
  const started: string[] = [];
  try {
    for (const [path, text] of files) {
      mkdirSync(parentOf(path), { recursive: true });
      started.push(temporaryOf(path));
      writeFileSync(temporaryOf(path), text);
    }
    for (const [path] of files) renameSync(temporaryOf(path), path);
  } catch (error) {
    for (const temporary of started) rmSync(temporary, { force: true });
    throw error;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes the temporary files of builds that were killed. Those of a running build stay. */
export function removeAbandoned(directory: string): void {
  for (const name of readdirSync(directory)) {
    const pid = TEMPORARY.exec(name)?.[1];
    if (pid === undefined) continue;
    const file = `${directory}/${name}`;
    if (!isRunning(Number(pid)) || Date.now() - (statOf(file)?.mtimeMs ?? 0) > MAX_AGE) rmSync(file, { force: true });
  }
}
