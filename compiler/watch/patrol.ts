// File events get lost, and nobody is told: Linux drops them when its queue is full, which any watcher in the process
// can bring about, and network shares send none. So the inputs are also looked at in turn, a few at a time.
import { readdirSync } from 'node:fs';
import type { Inputs } from '../disk/index.js';
import { statOf } from '../disk/paths.js';
import { exactSignature, TOO_FRESH, type Snapshot } from '../disk/snapshot.js';

/** A file that is not as it was, a folder that came or went, or an entry of a changed folder that is no input. */
export type Finding = 'edited' | 'replaced' | 'unknown';

export interface Patrol {
  /** Looks at these inputs from now on. `snapshot` tells how the build found them. */
  cover(inputs: Inputs, snapshot: Snapshot | undefined): void;
  /** Stands still for a build, which is about to read `changed` as they are now. */
  pause(changed: Iterable<string>): void;
  resume(): void;
  /** Takes more time for each step, since no events will come. */
  hurry(): void;
  close(): void;
}

/** Milliseconds between two steps, and those that a step may take. */
const INTERVAL = 500;
const STEP = 4;
const HURRIED_STEP = 50;

interface Folder {
  /** Undefined if it is not there. */
  inode: number | undefined;
  changed: number | undefined;
}

function lookAtFolder(path: string): Folder {
  const stats = statOf(path);
  return { inode: stats?.ino, changed: stats?.ctimeMs };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function createPatrol(onFinding: (path: string, finding: Finding) => void): Patrol {
  let files = new Map<string, string>();
  let folders = new Map<string, Folder>();
  /** The paths that this round has yet to look at. */
  let round: string[] = [];
  let step = STEP;
  let isPaused = true;

  const allPaths = (): string[] => [...folders.keys(), ...files.keys()];

  /** True if it has changed. */
  const checkFile = (path: string): boolean => {
    const before = files.get(path);
    if (before === undefined) return false;
    const now = exactSignature(statOf(path));
    if (now === before) return false;
    files.set(path, now);
    onFinding(path, 'edited');
    return true;
  };

  const checkFolder = (path: string): void => {
    const before = folders.get(path);
    if (!before) return;
    const now = lookAtFolder(path);
    folders.set(path, now);
    if (now.inode !== before.inode) return onFinding(path, 'replaced');
    if (now.changed === before.changed) return;
    for (const entry of namesIn(path).map((name) => `${path}/${name}`))
      if (!files.has(entry) && !folders.has(entry)) onFinding(entry, 'unknown');
  };

  const patrol = (): void => {
    if (isPaused) return;
    if (round.length === 0) round = allPaths();
    let deadline = performance.now() + step;
    while (round.length > 0 && performance.now() < deadline) {
      const path = round.pop()!;
      checkFolder(path);
      if (!checkFile(path) || deadline === Infinity) continue;
      // Where one event was lost, more were. One build should take them all.
      round = allPaths();
      deadline = Infinity;
    }
  };
  const timer = setInterval(patrol, INTERVAL).unref();

  return {
    cover(inputs, snapshot) {
      const signatureOf = (path: string): string => {
        const read = snapshot?.files.get(path);
        return read !== undefined && read !== TOO_FRESH ? read : (files.get(path) ?? exactSignature(statOf(path)));
      };
      // A folder that is named outright is among the files too, but what happens inside it is no edit.
      const plain = [...inputs.files].filter((path) => !inputs.directories.has(path));
      files = new Map(plain.map((path) => [path, signatureOf(path)]));
      folders = new Map([...inputs.directories].map((path) => [path, folders.get(path) ?? lookAtFolder(path)]));
    },
    pause(changed) {
      isPaused = true;
      for (const path of changed) {
        if (files.has(path)) files.set(path, exactSignature(statOf(path)));
        if (folders.has(path)) folders.set(path, lookAtFolder(path));
      }
    },
    resume: () => void (isPaused = false),
    hurry: () => void (step = HURRIED_STEP),
    close: () => clearInterval(timer),
  };
}
