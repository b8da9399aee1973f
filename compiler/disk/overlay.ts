// The texts that an editor holds, laid over the disk. Reading, listing and signatures all look here first, so every
// stage sees them without knowing of them. Like the disk itself, they are one for the whole process.
import type { Dirent, Stats } from 'node:fs';

interface Laid {
  text: string;
  /** Stands in for the file's times. It lies so far in the past that the file is never too fresh for a signature. */
  revision: number;
}

const laid = new Map<string, Laid>();
let revisions = 0;

/** From now on `file`, a real path, has this text, even if there is no such file. Undefined gives it back to the disk. */
export function layText(file: string, text: string | undefined): void {
  if (text === undefined) laid.delete(file);
  else if (laid.get(file)?.text !== text) laid.set(file, { text, revision: ++revisions });
}

export function laidText(file: string): string | undefined {
  return laid.get(file)?.text;
}

function kindOf(isFile: boolean) {
  return { isFile: () => isFile, isDirectory: () => !isFile, isSymbolicLink: () => false };
}

/** As much of a file's status as the compiler asks for. */
export function laidStats(file: string): Stats | undefined {
  const entry = laid.get(file);
  if (!entry) return undefined;
  return {
    ...kindOf(true),
    size: entry.text.length,
    mtimeMs: entry.revision,
    ctimeMs: entry.revision,
    ino: 0,
  } as Stats;
}

/** The status of a folder that is not on the disk, if it leads to a file that was never saved. */
export function laidFolderStats(directory: string): Stats | undefined {
  for (const file of laid.keys())
    if (file.startsWith(`${directory}/`)) return { ...kindOf(false), size: 0, mtimeMs: 0, ctimeMs: 0, ino: 0 } as Stats;
  return undefined;
}

/** A folder's entries, with the files that were never saved and the folders on the way to them. */
export function withLaidEntries(directory: string, entries: Dirent[]): Dirent[] {
  for (const file of laid.keys()) {
    if (!file.startsWith(directory) || file[directory.length] !== '/') continue;
    const [name, deeper] = file.slice(directory.length + 1).split('/', 2);
    if (!entries.some((entry) => entry.name === name))
      entries = [...entries, { ...kindOf(deeper === undefined), name } as Dirent];
  }
  return entries;
}
