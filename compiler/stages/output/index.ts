import { checksumOf } from '../../cache/store.js';
import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import { createBatch } from '../../disk/atomic.js';
import type { Part, Parts } from '../emit/parts.js';
import type { Drafts } from './drafts.js';
import { createFileWriter, type Replaced } from './files.js';
import { removeStale } from './stale.js';
import { isCurrent, lookAt, lookAtFolders, type Written, type WrittenPart } from './written.js';

export type { Replaced };

export interface Writer {
  /** What this builder has replaced. A text that has been put back since then stays. */
  replaced?: Replaced;
  /** What the last build left, as far as it is untouched. It is brought up to date. */
  written?: Written;
  /** Whether no build will follow in this process, so that the texts need not be kept. */
  isAlone?: boolean;
  /** What a thread has begun on. It is the caller's to close. */
  drafts?: Drafts;
}

interface Staged {
  name: string;
  stamp: string;
  files: [path: string, checksum: string][];
  /** False if another builder's text was left standing at one of them. */
  isWhole: boolean;
}

function pathsOf(parts: (WrittenPart | Staged)[]): Set<string> {
  const paths = new Set<string>();
  for (const { files } of parts) for (const [path] of files) paths.add(path);
  return paths;
}

/** Brings `out` to hold these parts, and returns the files that it wrote or removed. */
export function writeOutput(out: string, parts: Parts, report: Report, writer: Writer = {}): string[] {
  const { replaced, written, isAlone, drafts } = writer;
  const { parts: earlier = [], folders = [] } = written ?? {};
  const kept = earlier.filter((part) => isCurrent(part, parts));
  const keptNames = new Set(kept.map(({ name }) => name));
  const outdated = new Map(
    earlier
      .filter(({ name }) => !keptNames.has(name))
      .flatMap(({ files }) => files.map(([path, signature]) => [path, signature])),
  );
  if (written) Object.assign(written, { parts: kept, folders: [] });

  const batch = drafts?.batch ?? createBatch();
  const files = createFileWriter(out, batch, report, outdated, replaced);

  const stage = (name: string, part: Part): Staged => {
    const texts = isAlone ? part.peek() : part.texts();
    const isWhole = texts.map(([path, text]) => files.stage(path, text)).every(Boolean);
    return {
      name,
      stamp: part.stamp,
      files: texts.map(([path, text]) => [path, written ? checksumOf(text) : '']),
      isWhole,
    };
  };

  const adopt = (name: string, part: Part): Staged => {
    const drafted = drafts!.take(name);
    if (!drafted) return stage(name, part);
    for (const [path] of drafted) files.adopt(path);
    return { name, stamp: part.stamp, files: drafted, isWhole: true };
  };

  const commit = (staged: Staged[]): string[] => {
    const changed = files.commit();
    if (!changed) return [];
    // Most edits leave the same files, so that none can have become stale.
    const fresh = folders.length > 0 ? pathsOf(staged) : undefined;
    const isTidy = fresh && [...outdated.keys()].every((path) => fresh.has(path));
    const paths = isTidy ? fresh : pathsOf([...staged, ...kept]);
    const removed = isTidy ? [] : removeStale(out, paths);
    if (written) {
      for (const { name, stamp, files, isWhole } of staged)
        if (isWhole) kept.push({ name, stamp, files: files.map(([path, sum]) => [...lookAt(out, path), sum]) });
      written.folders = kept.length === parts.size ? lookAtFolders(out, paths, isTidy ? folders : []) : [];
    }
    return [...changed, ...removed];
  };

  try {
    const staged: Staged[] = [];
    for (const [name, part] of parts)
      if (!keptNames.has(name) && !drafts?.parts.has(name)) staged.push(stage(name, part));
    for (const name of [...(drafts?.parts.keys() ?? [])].reverse()) staged.push(adopt(name, parts.get(name)!));
    try {
      return commit(staged);
    } catch (error) {
      report('write-failed', { file: out }, reasonOf(error));
      return [];
    }
  } finally {
    if (!drafts) batch.close();
  }
}
