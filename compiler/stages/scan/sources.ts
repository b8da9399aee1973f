import { createFileCache, type FileCache } from '../../cache/index.js';
import type { Report } from '../../diagnostics/reporter.js';
import { createDisk } from '../../disk/index.js';
import { TOO_FRESH } from '../../disk/snapshot.js';
import type { ConfigReader } from '../config/index.js';
import type { Facts } from './facts.js';
import type { Loading } from './loading/model.js';
import { readEntry, readLoading, readScript, type CacheEntry } from './read.js';

export type FactsCache = FileCache<CacheEntry>;
export const createFactsCache = createFileCache<CacheEntry>;

export type Progress = (done: number, total: number) => void;

/** The disk, with the facts of its source files. It scans each file once. */
export interface Sources extends ConfigReader {
  /** A module's file: its facts, or only its imports if the prefilter rules it out. */
  sketch(file: string, prefixes: readonly string[]): CacheEntry;
  facts(file: string): Facts;
  /** The specifiers that any source file seems to import. */
  importsOf(file: string): readonly string[];
  loading(file: string): Loading;
  /** The text itself, for a rare question that facts do not answer. Any edit of that file then runs the stages. */
  textOf(file: string): string;
  /** Whether the cache has seen the file, in any state. */
  isCached(file: string): boolean;
  /** Takes over what another thread has read. */
  adopt(file: string, signature: string, entry: CacheEntry): void;
  /** Takes a second look at a source file. Undefined if there was no first, or if its text was asked for. */
  reread(file: string): [before: CacheEntry, after: CacheEntry] | undefined;
}

export function createSources(cache: FactsCache, report: Report): Sources {
  const disk = createDisk(report);
  const entries = new Map<string, CacheEntry>();
  const readWhole = new Set<string>();

  const remember = (file: string, signature: string, entry: CacheEntry): CacheEntry => {
    // What kept a file from being read may pass without any change to the file.
    if (signature !== TOO_FRESH && entry.facts?.error?.code !== 'unreadable-file') cache.set(file, signature, entry);
    return entry;
  };

  const read = (file: string, prefixes?: readonly string[]): CacheEntry => {
    const { stats, signature } = disk.look(file);
    const cached = cache.get(file, signature);
    if (cached && (cached.facts || (prefixes && cached.ruledOutFor?.join() === prefixes.join()))) return cached;
    return remember(file, signature, readEntry(file, stats?.size ?? 0, prefixes));
  };

  const load = (file: string, prefixes?: readonly string[]): CacheEntry => {
    let entry = entries.get(file);
    if (entry && (entry.facts || prefixes)) return entry;
    const { loading } = entry ?? {};
    entry = read(file, prefixes);
    if (loading) entry.loading = loading;
    entries.set(file, entry);
    return entry;
  };

  const entryOf = (file: string): CacheEntry => entries.get(file) ?? load(file, []);
  const loading = (file: string): Loading => {
    const entry = entryOf(file);
    if (!entry.loading) remember(file, disk.snapshot.files.get(file)!, entry).loading = readLoading(file, entry);
    return entry.loading!;
  };

  return {
    ...disk,
    loading,
    importsOf: (file) => entryOf(file).imports ?? [],
    sketch: load,
    facts: (file) => load(file).facts!,
    isWellFormed(file) {
      const { error } = load(file).facts!;
      if (error?.code === 'syntax-error') report(error.code, { file, ...error.span }, error.message, error.help);
      return error?.code !== 'syntax-error';
    },
    textOf(file) {
      readWhole.add(file);
      return readScript(file);
    },
    isCached: cache.has,
    adopt(file, signature, entry) {
      disk.note(file, signature);
      if (!entries.has(file)) entries.set(file, remember(file, signature, entry));
    },
    reread(file) {
      const before = entries.get(file);
      if (!before || readWhole.has(file)) return undefined;
      entries.delete(file);
      disk.snapshot.files.delete(file);
      const after = load(file, before.ruledOutFor);
      if (before.loading) loading(file);
      return [before, after];
    },
  };
}
