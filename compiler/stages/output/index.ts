import { reasonOf, type Report } from '../../diagnostics/reporter.js';
import { createBatch } from '../../disk/atomic.js';
import type { Parts } from '../emit/parts.js';
import { createFileWriter, type Replaced } from './files.js';
import { removeStale } from './stale.js';
import { lookAt, lookAtFolders, type Written, type WrittenPart } from './written.js';

export type { Replaced };

export interface Writer {
  /** What this builder has replaced. A text that has been put back since then stays. */
  replaced?: Replaced;
  /** What the last build left, as far as it is untouched. It is brought up to date. */
  written?: Written;
  /** Whether no build will follow in this process, so that the texts need not be kept. */
  isAlone?: boolean;
}

function pathsOf(parts: WrittenPart[]): string[] {
  return parts.flatMap(({ files }) => files.map(([path]) => path));
}

/** Brings `out` to hold these parts, and returns the files that it wrote or removed. */
export function writeOutput(out: string, parts: Parts, report: Report, writer: Writer = {}): string[] {
  const { replaced, written, isAlone } = writer;
  const { parts: earlier = [], folders = [] } = written ?? {};
  const kept: WrittenPart[] = [];
  const outdated: WrittenPart[] = [];
  const due = new Map(parts);
  for (const part of earlier) {
    const isKept = parts.get(part.name)?.stamp === part.stamp && due.delete(part.name);
    (isKept ? kept : outdated).push(part);
  }
  if (written) Object.assign(written, { parts: kept, folders: [] });

  const batch = createBatch();
  try {
    const files = createFileWriter(out, batch, report, replaced);
    const done = Array.from(due, ([name, { stamp, texts }]) => {
      const own = texts(isAlone);
      const isWhole = own.map(([path, text]) => files.put(path, text)).every(Boolean);
      return { name, stamp, paths: own.map(([path]) => path), isWhole };
    });
    const changed = files.finish();
    if (!changed) return [];

    const paths = new Set(done.flatMap((part) => part.paths));
    // Most edits leave the same files, so that none can have become stale.
    const isTidy = folders.length > 0 && pathsOf(outdated).every((path) => paths.has(path));
    const removed = isTidy ? [] : removeStale(out, new Set([...paths, ...pathsOf(kept)]));
    if (written) {
      const all = isTidy ? [...folders.map(([folder]) => `${folder}/`), ...paths] : [...paths, ...pathsOf(kept)];
      for (const { name, stamp, paths, isWhole } of done)
        if (isWhole) kept.push({ name, stamp, files: paths.map((path) => lookAt(out, path)) });
      written.folders = kept.length === parts.size ? lookAtFolders(out, all) : [];
    }
    return [...changed, ...removed];
  } catch (error) {
    report('write-failed', { file: out }, reasonOf(error));
    return [];
  } finally {
    batch.close();
  }
}
