// What a build saw on the disk, so that a later one can tell what has changed without reading it all again.
import { readdirSync, type Dirent, type Stats } from 'node:fs';
import { withLaidEntries } from './overlay.js';
import { compareText, parentOf, realPath, statOf } from './paths.js';
import { createResolver, type Tsconfig } from './resolver.js';

export interface Snapshot {
  files: Map<string, string>;
  directories: Map<string, string>;
  /** Folders of which only some entries count: those that match the pattern, a folder's name ending in a slash. */
  selections: [directory: string, pattern: string, signature: string][];
  /** The resolver does not tell which files it read, so its answers are checked by asking again. */
  resolutions: [importer: string, specifier: string, answer: string][];
  tsconfig?: Tsconfig;
}

const ABSENT = 'absent';
/** Equal to no exact signature, so such a file counts as changed. */
export const TOO_FRESH = 'fresh';

export function createSnapshot(): Snapshot {
  return { files: new Map(), directories: new Map(), selections: [], resolutions: [] };
}

/** A program can set the modification time back, but not the change time. */
export function exactSignature(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}` : ABSENT;
}

/** The milliseconds by which a file's time may lag. Some file systems keep only whole seconds. */
export function clockTick(time: number): number {
  return time % 1000 === 0 ? 2000 : 25;
}

/**
 * Tells one state of a file from another. Two writes within one tick of the file system's clock look alike, so a
 * file that was changed just now has no signature yet.
 */
export function signatureOf(stats: Stats | undefined): string {
  const isFresh = stats && Math.abs(Date.now() - stats.ctimeMs) < clockTick(stats.ctimeMs);
  return isFresh ? TOO_FRESH : exactSignature(stats);
}

function readEntries(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw error;
  }
}

/** Sorted by name. It throws unless the folder is there to read, or plainly absent. */
export function readListing(directory: string): Dirent[] {
  return withLaidEntries(directory, readEntries(directory)).sort((a, b) => compareText(a.name, b.name));
}

export function listingSignature(directory: string, entries: Dirent[]): string {
  const describe = (entry: Dirent): string => {
    if (!entry.isSymbolicLink()) return entry.isDirectory() ? `${entry.name}/` : entry.name;
    const path = `${directory}/${entry.name}`;
    return `${entry.name}>${realPath(path)}>${statOf(path)?.isDirectory()}`;
  };
  return entries.map(describe).join('\0');
}

/** The entries of a folder that match. A folder that cannot be read has none. */
export function readSelection(directory: string, pattern: RegExp): Dirent[] {
  try {
    return readListing(directory).filter((entry) => pattern.test(entry.isDirectory() ? `${entry.name}/` : entry.name));
  } catch {
    return [];
  }
}

function isSelectionChanged([directory, pattern, signature]: Snapshot['selections'][number]): boolean {
  return listingSignature(directory, readSelection(directory, new RegExp(pattern))) !== signature;
}

/** Generated files have just been written, by this process, so they count however fresh they are. */
export function snapshotOutput(out: string, paths: Iterable<string>): Snapshot {
  const snapshot = createSnapshot();
  for (const path of paths) {
    const file = `${out}/${path}`;
    snapshot.files.set(file, exactSignature(statOf(file)));
    if (!snapshot.directories.has(parentOf(file)))
      snapshot.directories.set(parentOf(file), currentListing(parentOf(file)));
  }
  return snapshot;
}

function currentListing(directory: string): string {
  try {
    return listingSignature(directory, readListing(directory));
  } catch {
    return TOO_FRESH;
  }
}

/**
 * The files that may have changed. Undefined if more than content did: a folder's entries, or where an import leads.
 * `suspects`, from a watcher, spares a look at all the rest.
 */
export function findChanges(snapshot: Snapshot, suspects?: readonly string[]): string[] | undefined {
  const { files, directories, selections, resolutions, tsconfig } = snapshot;
  const isNarrow = suspects?.every((path) => files.has(path));
  for (const directory of isNarrow ? new Set(suspects!.map(parentOf)) : directories.keys()) {
    if (directories.has(directory) && directories.get(directory) !== currentListing(directory)) return undefined;
  }
  if (!isNarrow && selections.some(isSelectionChanged)) return undefined;
  if (!isNarrow && resolutions.length > 0) {
    const resolve = createResolver(tsconfig);
    if (resolutions.some(([importer, specifier, answer]) => (resolve(importer, specifier) ?? '') !== answer))
      return undefined;
  }
  return (isNarrow ? suspects! : [...files.keys()]).filter((file) => files.get(file) !== exactSignature(statOf(file)));
}

export function isUnchanged(snapshot: Snapshot): boolean {
  return findChanges(snapshot)?.length === 0;
}
