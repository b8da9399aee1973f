// Node's own watchers. macOS and Windows watch a whole tree natively, and must: the one runs out of watchers at about
// 4,096, and the other cannot rename a folder while one below it is watched. Linux needs one for each folder.
// chokidar adds one per file and lists a folder again at every event: on 8,000 files it takes some fifty times the
// processor time and the memory to start. @parcel/watcher misses folders that are made in one go on Linux.
import { lstatSync, watch, type FSWatcher } from 'node:fs';
import { reasonOf } from '../diagnostics/reporter.js';
import { isInside, parentOf, toPosix } from '../disk/paths.js';

/** `isEntry`: the path may have come, gone or been replaced, rather than been written to. */
export type OnEvent = (path: string, isEntry: boolean) => void;

export interface FolderWatchers {
  /** Watches these folders, and returns those that were not watched until now. */
  keep(folders: ReadonlySet<string>): string[];
  /** Lets go of a folder that may have been replaced. The next `keep` watches what is there by then. */
  forget(path: string): void;
  close(): void;
}

/** A folder that is missing is its parent's to wait for, and one that is unreadable is the build's to report. */
const EXPECTED = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'EACCES', 'EPERM']);

function isExpected(error: unknown): boolean {
  return EXPECTED.has((error as NodeJS.ErrnoException).code ?? '');
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** `onRefused` hears that the system has no more watchers to give. */
export function createFolderWatchers(root: string, onEvent: OnEvent, onRefused: () => void): FolderWatchers {
  const hasTrees = process.platform === 'darwin' || process.platform === 'win32';
  const watchers = new Map<string, FSWatcher>();
  /** Which folders are links, which a tree's watcher does not follow. */
  const links = new Map<string, boolean>();
  let hasWarned = false;

  /** The folders above the project hold too much else to be watched as trees. */
  const isTree = (folder: string): boolean => hasTrees && (folder === root || !isInside(folder, root));

  /** The folder whose watcher tells of this one. */
  const topOf = (folder: string, folders: ReadonlySet<string>): string => {
    const parent = parentOf(folder);
    if (!isTree(folder) || !isTree(parent) || !folders.has(parent)) return folder;
    if (!links.has(folder)) links.set(folder, isLink(folder));
    return links.get(folder) ? folder : topOf(parent, folders);
  };

  const drop = (test: (folder: string) => boolean): void => {
    for (const [folder, watcher] of watchers) {
      if (!test(folder)) continue;
      watcher.close();
      watchers.delete(folder);
    }
  };

  // A watcher follows its folder when that is moved or deleted, and would not see a new one of the same name.
  const forget = (path: string): void => {
    if (links.delete(path) || watchers.has(path)) drop((folder) => isInside(path, folder));
  };

  const notify: OnEvent = (path, isEntry) => {
    if (isEntry) forget(path);
    onEvent(path, isEntry);
  };

  const refuse = (folder: string, error: unknown): void => {
    if (hasWarned) return;
    hasWarned = true;
    onRefused();
    const hint = process.platform === 'linux' ? ' Raise fs.inotify.max_user_watches and max_user_instances.' : '';
    process.emitWarning(`hookc cannot watch ${folder}, and will be slow to see changes: ${reasonOf(error)}.${hint}`);
  };

  const add = (folder: string): boolean => {
    try {
      const watcher = watch(`${folder}/`, { recursive: isTree(folder) }, (event, name) => {
        // Without a name, the system has lost events. An empty one is the folder itself, which its parent tells of.
        if (name === null) notify(folder, true);
        else if (name !== '') notify(`${folder}/${toPosix(name)}`, event === 'rename');
      });
      // macOS refuses only later. Such a watcher stays in the map, since asking again would fail again.
      watcher.on('error', (error) => (isExpected(error) ? notify(folder, true) : refuse(folder, error)));
      watchers.set(folder, watcher);
      return true;
    } catch (error) {
      if (!isExpected(error)) refuse(folder, error);
      return false;
    }
  };

  return {
    keep(folders) {
      const tops = hasTrees ? new Set([...folders].map((folder) => topOf(folder, folders))) : folders;
      drop((folder) => !tops.has(folder));
      const added = new Set([...tops].filter((folder) => !watchers.has(folder) && add(folder)));
      return added.size > 0 ? [...folders].filter((folder) => added.has(topOf(folder, folders))) : [];
    },
    forget,
    close: () => drop(() => true),
  };
}
