// What a build left in `out`, so that the next need not work out or read the files that would come out the same.
import { checksumOf } from '../../cache/store.js';
import { parentOf, statOf } from '../../disk/paths.js';
import { exactSignature } from '../../disk/snapshot.js';
import { readText } from '../../disk/text.js';
import type { Copies, Parts } from '../emit/parts.js';

/** Generated files have just been written, by this process, so they count however fresh they are. */
type Seen = [path: string, signature: string];

/** The checksum is of the text that was meant, since another build may have replaced the file before it was looked at. */
type SeenFile = [...Seen, checksum: string];

export interface WrittenPart {
  name: string;
  stamp: string;
  files: SeenFile[];
}

export interface Written {
  parts: WrittenPart[];
  /** The folders of those files. Empty if any of them may have gained or lost an entry since. */
  folders: Seen[];
}

/** Whether the part was written just as it is now. */
export function isCurrent({ name, stamp }: WrittenPart, parts: Parts): boolean {
  return parts.get(name)?.stamp === stamp;
}

/** Reading a file takes a fraction of the time that working it out does. */
export function copiesOf(out: string, written: Written, parts: Parts): Copies {
  const current = written.parts.filter((part) => isCurrent(part, parts));
  const byName = new Map(current.map(({ name, files }) => [name, files]));
  let checksums: Map<string, string> | undefined;
  return {
    pathsOf: (name) => byName.get(name)?.map(([path]) => path),
    read(path) {
      checksums ??= new Map(current.flatMap(({ files }) => files.map(([each, , checksum]) => [each, checksum])));
      try {
        const text = readText(`${out}/${path}`);
        return checksumOf(text) === checksums.get(path) ? text : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

export function lookAt(out: string, path: string): Seen {
  return [path, exactSignature(statOf(`${out}/${path}`))];
}

/** Those of these files, and those that were seen before. */
export function lookAtFolders(out: string, paths: Iterable<string>, earlier: Seen[]): Seen[] {
  const folders = new Set(earlier.map(([folder]) => folder));
  for (const path of paths) folders.add(parentOf(path));
  return Array.from(folders, (folder) => lookAt(out, folder));
}
