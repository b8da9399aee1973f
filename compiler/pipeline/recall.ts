// What one build leaves to the next, in memory or on the disk, and how much of it still holds.
import { createWork, spoil, type Work } from '../cache/memory.js';
import { readStore, writeStore } from '../cache/store.js';
import { restoreWork, storeWork } from '../cache/stored-work.js';
import { dropChanged } from '../disk/changes.js';
import { formatSnapshot, parseSnapshot, type Snapshot } from '../disk/snapshot.js';
import type { Settings } from '../stages/config/index.js';
import { dropTouched, startCheck } from '../stages/output/check.js';
import type { Written } from '../stages/output/written.js';
import type { Outcome, Remains } from './result.js';
import type { Started } from './start.js';

export interface Recalled extends Omit<Remains, 'work'> {
  /** Whether any file that was read or written may have changed since. */
  hasChanged: boolean;
  /** What `hookc build` gave, if it would give the same now and write nothing. */
  outcome?: Outcome;
  /** It is large, and read only if there is something to do. */
  work(): Work;
  /** If it is there, call it before `written` is trusted. */
  checkWritten?(): void;
}

type Found = Omit<Recalled, 'hasChanged'>;

/** A config script may read anything, such as the environment, so what counts is what it gave. */
function keyOf(settings: Settings): string {
  return JSON.stringify(settings);
}

/** The remains go to one build only, since that one changes them. */
function takeOver({ previous }: Started): Found | undefined {
  const remains = previous?.remains?.pop();
  return remains && { ...remains, work: () => remains.work };
}

function load({ cacheDir, root }: Settings): Found | undefined {
  const lines = readStore(cacheDir, root, 'work');
  if (!lines) return undefined;
  const { key, written, outcome } = JSON.parse(lines.text(0)) as { key: string; written: Written; outcome?: Outcome };
  return {
    key,
    written,
    outcome,
    snapshot: parseSnapshot(lines.text(1)),
    work: () => restoreWork([cacheDir, root], lines, 2),
  };
}

export function save({ cacheDir, root }: Settings, remains: Remains, outcome: Outcome | undefined): void {
  const { key, written, snapshot, work } = remains;
  const head = JSON.stringify({ key, written, outcome });
  writeStore(cacheDir, root, 'work', [head, formatSnapshot(snapshot), ...storeWork([cacheDir, root], work)]);
}

/** Adds what the config stage has just seen, and gives the files among those that have changed. */
function addConfig(snapshot: Snapshot, config: Snapshot): string[] {
  const changed = [...config.files].filter(([file, signature]) => snapshot.files.get(file) !== signature);
  for (const [file, signature] of changed) snapshot.files.set(file, signature);
  return changed.map(([file]) => file);
}

export function recall(started: Started, settings: Settings): Recalled {
  const key = keyOf(settings);
  const config = started.sources.snapshot;
  const inMemory = takeOver(started);
  const found = inMemory ?? (started.options.cache === false ? undefined : load(settings));
  if (found?.key !== key)
    return { key, snapshot: config, written: { parts: [], folders: [] }, hasChanged: true, work: createWork };

  const { snapshot, written } = found;
  const checkWritten = inMemory && startCheck(settings.out, written);
  const changed = [...dropChanged(snapshot, inMemory && started.changed), ...addConfig(snapshot, config)];
  const hasChanged = !!checkWritten || dropTouched(settings.out, written) || changed.length > 0;
  const work = (): Work => {
    const result = found.work();
    spoil(result, changed);
    return result;
  };
  return { key, snapshot, written, hasChanged, work, checkWritten, outcome: hasChanged ? undefined : found.outcome };
}
