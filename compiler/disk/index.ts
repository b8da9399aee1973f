import type { Dirent, Stats } from 'node:fs';
import { reasonOf, type Report } from '../diagnostics/reporter.js';
import { parentOf, statOf } from './paths.js';
import { createResolver, type Resolver, type Tsconfig } from './resolver.js';
import {
  createSnapshot,
  listingSignature,
  readListing,
  readSelection,
  signatureOf,
  type Snapshot,
} from './snapshot.js';

/** What a build looked at, whether it was there or not. A change to any of it may change the result. */
export interface Inputs {
  files: Set<string>;
  directories: Set<string>;
}

/** One build's view of the file system. It notes all that it sees in `snapshot`. */
export interface Disk {
  snapshot: Snapshot;
  inputs(): Inputs;
  /** Call it before reading a file in any other way, so that a change to that file is noticed. */
  exists(path: string): boolean;
  /** The same, for a caller who needs the file's size and signature. */
  look(path: string): { stats: Stats | undefined; signature: string };
  /** The same, for a file that a bundler may have written: the next build sees its change, which starts none. */
  glance(path: string): Stats | undefined;
  /** Notes what another thread has seen. */
  note(path: string, signature: string): void;
  /** Sorted by name. Empty if there is no such folder. */
  list(directory: string): Dirent[];
  /**
   * The entries that match a pattern without flags, a folder's name ending in a slash. For folders such as the
   * project's root, where most entries that come and go are no reason to build again.
   */
  select(directory: string, pattern: RegExp): Dirent[];
  /** Asks the resolver, which knows packages and tsconfig paths. */
  resolve(importer: string, specifier: string, tsconfig: Tsconfig | undefined): string | undefined;
}

export function createDisk(report: Report): Disk {
  const snapshot = createSnapshot();
  const listings = new Map<string, Dirent[]>();
  const answers = new Map<string, string | undefined>();
  const unwatched = new Set<string>();
  let resolver: Resolver | undefined;

  /** The first look counts: a change between two looks must show as a change. */
  const note = (path: string, signature: string): void => {
    unwatched.delete(path);
    if (!snapshot.files.has(path)) snapshot.files.set(path, signature);
  };
  const look: Disk['look'] = (path) => {
    const stats = statOf(path);
    const signature = signatureOf(stats);
    note(path, signature);
    return { stats, signature };
  };
  const exists = (path: string): boolean => look(path).stats !== undefined;

  return {
    snapshot,
    inputs: () => ({
      files: new Set([...snapshot.files.keys()].filter((path) => !unwatched.has(path))),
      directories: new Set(snapshot.directories.keys()),
    }),
    exists,
    look,
    note,
    glance(path) {
      const isWatched = snapshot.files.has(path) && !unwatched.has(path);
      const { stats } = look(path);
      if (!isWatched) unwatched.add(path);
      return stats;
    },
    select(directory, pattern) {
      const entries = readSelection(directory, pattern);
      snapshot.selections.push([directory, pattern.source, listingSignature(directory, entries)]);
      return entries;
    },
    list(directory) {
      if (listings.has(directory)) return listings.get(directory)!;
      let listing: Dirent[] = [];
      try {
        listing = readListing(directory);
      } catch (error) {
        report('unreadable-file', { file: directory }, reasonOf(error));
      }
      listings.set(directory, listing);
      snapshot.directories.set(directory, listingSignature(directory, listing));
      // Whoever finds a manifest goes on to read it.
      if (listing.some(({ name }) => name === 'module.json')) exists(`${directory}/module.json`);
      return listing;
    },
    resolve(importer, specifier, tsconfig) {
      const key = `${parentOf(importer)}\0${specifier}`;
      if (!answers.has(key)) {
        answers.set(key, (resolver ??= createResolver((snapshot.tsconfig = tsconfig)))(importer, specifier));
        snapshot.resolutions.push([importer, specifier, answers.get(key) ?? '']);
      }
      return answers.get(key);
    },
  };
}
