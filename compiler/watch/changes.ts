// Tells which of a build's inputs have changed since.
import { lstatSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Inputs } from '../disk/index.js';
import { ancestors, baseName, isInside, parentOf, statOf } from '../disk/paths.js';
import { clockTick, type Selection } from '../disk/snapshot.js';
import type { Build } from '../pipeline/result.js';
import { TSCONFIG } from '../stages/modules/out-dirs.js';
import { isComponent, isSource } from '../stages/modules/skipped.js';
import { findConfigInputs } from './config-imports.js';
import { createFolderWatchers } from './folders.js';
import { inputsOf, SETTINGS_FILES } from './inputs.js';
import { createPatrol } from './patrol.js';
import { awaitUnresolved } from './unresolved.js';

/** `isCertain` is false where the build may have seen the change already, or made it. */
export type OnChange = (path: string, isCertain: boolean) => void;

export interface ChangeWatcher {
  /** Call before a build, with the changes that it takes up. Events wait until it is known what the build has read. */
  begin(changed: Iterable<string>): void;
  /** Call after it. */
  follow(build: Build): void;
  /** Whether a change of this path could change the last build's result. */
  concerns(path: string): boolean;
  close(): void;
}

/** The folders in which an input could change, come or go, and those on the way to them. */
function foldersOf(root: string, { files, directories }: Inputs, selections: Selection[]): Set<string> {
  const folders = new Set([parentOf(root), root]);
  const add = (start: string): void => {
    for (const folder of ancestors(start)) {
      if (folders.has(folder) || (folder !== start && isInside(folder, root))) return;
      folders.add(folder);
    }
  };
  for (const directory of directories) add(directory);
  for (const [directory] of selections) add(directory);
  for (const file of files) add(parentOf(file));
  return folders;
}

/** A time in the future is another machine's, and tells nothing. */
export function isTouchedSince(path: string, time: number): boolean {
  const changed = statOf(path)?.ctimeMs;
  return changed !== undefined && changed >= time - clockTick(changed) && changed <= Date.now() + 1000;
}

/** Leaves out editors' swap files, logs, pictures and the like. */
function mayBeRead(path: string): boolean {
  const name = baseName(path);
  if (name.startsWith('.#') || name === 'node_modules') return false;
  if (isSource(name) || isComponent(name) || SETTINGS_FILES.has(name) || TSCONFIG.test(name)) return true;
  try {
    return !name.startsWith('.') && !lstatSync(path).isFile();
  } catch {
    return false;
  }
}

/** JavaScript that appears outside the modules is more likely a bundler's output than news. */
function isSelected(path: string, selections: Selection[]): boolean {
  const patterns = selections.filter(([directory]) => directory === parentOf(path));
  if (patterns.length === 0 || /\.[cm]?js$/.test(path)) return false;
  const name = baseName(path) + (statOf(path)?.isDirectory() ? '/' : '');
  return patterns.some(([, pattern]) => new RegExp(pattern).test(name));
}

export function watchChanges(root: string, onChange: OnChange): ChangeWatcher {
  let inputs: Inputs = { files: new Set(), directories: new Set() };
  let selections: Selection[] = [];
  let folders = new Set(ancestors(root));
  let out: string | undefined;
  let began = 0;
  let basis: [build: Inputs, config: Inputs] | undefined;
  let polling: NodeJS.Timeout | undefined;
  let waiting: [path: string, isEntry: boolean][] | undefined;

  const isNewInput = (path: string): boolean =>
    path !== out && (inputs.directories.has(parentOf(path)) ? mayBeRead(path) : isSelected(path, selections));
  const concerns = (path: string, isEntry = true): boolean =>
    inputs.files.has(path) || (isEntry && (folders.has(path) || isNewInput(path)));

  const judge = (path: string, isEntry: boolean): void => {
    if (waiting) waiting.push([path, isEntry]);
    // The build itself makes the folders on the way to its output.
    else if (concerns(path, isEntry)) onChange(path, out === undefined || !isInside(path, out));
  };
  const patrol = createPatrol((path, finding) => {
    if (finding === 'edited') return onChange(path, true);
    watchers.forget(path);
    // An entry that the build has passed over is as new to the patrol as one that has just come.
    if (finding === 'replaced' || (concerns(path) && isTouchedSince(path, began))) onChange(path, false);
  });
  const watchers = createFolderWatchers(root, judge, patrol.hurry);
  watchers.keep(folders);

  return {
    begin(changed) {
      patrol.pause(changed);
      began = Date.now();
      clearInterval(polling);
      waiting = [];
    },
    follow(build) {
      out = build.out;
      polling = awaitUnresolved(build, (file) => onChange(file, true));
      const config = findConfigInputs(root);
      // After most edits, a build has the very same inputs.
      if (basis?.[0] !== build.inputs || !isDeepStrictEqual(basis[1], config)) {
        basis = [build.inputs, config];
        inputs = inputsOf(build, config);
        selections = [...(build.project?.sources.snapshot.selections.values() ?? [])];
        folders = foldersOf(root, inputs, selections);
        patrol.cover(inputs, build.project?.sources.snapshot);
      }
      patrol.resume();
      // Nobody was watching these folders when the build read them, so only their times can tell.
      const fresh = new Set(watchers.keep(folders));
      const unseen = fresh.size > 0 ? [...fresh, ...[...inputs.files].filter((file) => fresh.has(parentOf(file)))] : [];
      for (const path of unseen) if (isTouchedSince(path, began)) onChange(path, false);
      const events = waiting ?? [];
      waiting = undefined;
      for (const event of events) judge(...event);
    },
    concerns,
    close() {
      clearInterval(polling);
      patrol.close();
      watchers.close();
    },
  };
}
