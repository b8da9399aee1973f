// Lets `hookc build` skip every stage when nothing that the last build read or wrote has changed.
import { readStore, writeStore } from '../cache/store.js';
import { isUnchanged, type Snapshot } from '../disk/snapshot.js';
import type { Settings } from '../stages/config/index.js';

type Stored = Omit<Snapshot, 'files' | 'directories'> & Record<'files' | 'directories', [string, string][]>;

interface Stamp<Outcome> {
  settings: string;
  snapshots: Stored[];
  outcome: Outcome;
}

/** A config script may read anything, such as the environment, so what counts is what it gave. */
export function settingsKey(settings: Settings): string {
  return JSON.stringify(settings);
}

export function writeStamp<Outcome>(settings: Settings, snapshots: Snapshot[], outcome: Outcome): void {
  const stored = snapshots.map((each) => ({ ...each, files: [...each.files], directories: [...each.directories] }));
  const stamp: Stamp<Outcome> = { settings: settingsKey(settings), snapshots: stored, outcome };
  writeStore(settings.cacheDir, settings.root, 'stamp', stamp);
}

/** The last build's outcome, if a new build would have the same and write nothing. */
export function readStamp<Outcome>(settings: Settings): Outcome | undefined {
  const stamp = readStore<Stamp<Outcome>>(settings.cacheDir, settings.root, 'stamp');
  const holds = (each: Stored): boolean =>
    isUnchanged({ ...each, files: new Map(each.files), directories: new Map(each.directories) });
  return stamp?.settings === settingsKey(settings) && stamp.snapshots.every(holds) ? stamp.outcome : undefined;
}
