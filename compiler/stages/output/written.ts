// What a build left in `out`, so that the next need not work out or read the files that would come out the same.
import { parentOf, statOf } from '../../disk/paths.js';
import { exactSignature } from '../../disk/snapshot.js';
import type { Parts } from '../emit/parts.js';

/** Generated files have just been written, by this process, so they count however fresh they are. */
type Seen = [path: string, signature: string];

export interface WrittenPart {
  name: string;
  stamp: string;
  files: Seen[];
}

export interface Written {
  parts: WrittenPart[];
  /** The folders of those files. Empty if any of them may have gained or lost an entry since. */
  folders: Seen[];
}

/** By name, the paths of the parts that stand in `out` just as they are now. */
export function pathsByPart({ parts: written }: Written, parts: Parts): Map<string, string[]> {
  const current = written.filter(({ name, stamp }) => parts.get(name)?.stamp === stamp);
  return new Map(current.map(({ name, files }) => [name, files.map(([path]) => path)]));
}

export function lookAt(out: string, path: string): Seen {
  return [path, exactSignature(statOf(`${out}/${path}`))];
}

export function lookAtFolders(out: string, paths: Iterable<string>): Seen[] {
  return Array.from(new Set(Array.from(paths, parentOf)), (folder) => lookAt(out, folder));
}

/**
 * Forgets what is no longer as it was left, and tells whether there was any such. A look that `isQuick` goes by the
 * folders, which show every file that was added, removed or replaced, but none that was edited in place.
 */
export function dropTouched(out: string, written: Written, isQuick: boolean): boolean {
  const isIntact = ([path, signature]: Seen): boolean => lookAt(out, path)[1] === signature;
  if (isQuick && written.folders.length > 0 && written.folders.every(isIntact)) return false;
  const count = written.parts.length;
  written.parts = written.parts.filter(({ files }) => files.every(isIntact));
  if (written.parts.length < count || !written.folders.every(isIntact)) written.folders = [];
  return written.folders.length === 0;
}
