// One `fs.watch` per folder. chokidar adds one per file and lists a folder again at every event: on 8,000 files it
// takes some fifty times the processor time and the memory to start.
import { watch, type FSWatcher } from 'node:fs';
import { reasonOf } from '../diagnostics/reporter.js';
import { isInside } from '../disk/paths.js';

/** `isEntry`: the path may have come, gone or been replaced, rather than been written to. */
export type OnEvent = (path: string, isEntry: boolean) => void;

export interface FolderWatchers {
  /** Watches these folders and no others, and returns those that were not watched until now. */
  keep(folders: ReadonlySet<string>): string[];
  close(): void;
}

/** A folder that is missing is its parent's to wait for, and one that is unreadable is the build's to report. */
const EXPECTED = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'EACCES', 'EPERM']);

export function createFolderWatchers(onEvent: OnEvent): FolderWatchers {
  const watchers = new Map<string, FSWatcher>();
  let hasWarned = false;

  const drop = (test: (folder: string) => boolean): void => {
    for (const [folder, watcher] of watchers) {
      if (!test(folder)) continue;
      watcher.close();
      watchers.delete(folder);
    }
  };

  const notify: OnEvent = (path, isEntry) => {
    // A watcher follows its folder when that is moved or deleted, and would not see a new one of the same name.
    if (isEntry && watchers.has(path)) drop((folder) => isInside(path, folder));
    onEvent(path, isEntry);
  };

  const add = (folder: string): boolean => {
    try {
      const watcher = watch(`${folder}/`, (event, name) => {
        // Without a name, the system has lost events. An empty one is the folder itself, which its parent tells of.
        if (name === null) notify(folder, true);
        else if (name !== '') notify(`${folder}/${name}`, event === 'rename');
      });
      watchers.set(
        folder,
        watcher.on('error', () => notify(folder, true)),
      );
      return true;
    } catch (error) {
      if (hasWarned || EXPECTED.has((error as NodeJS.ErrnoException).code ?? '')) return false;
      hasWarned = true;
      process.emitWarning(
        `hookc cannot watch ${folder}, and will miss changes: ${reasonOf(error)}. On Linux, raise fs.inotify.max_user_watches.`,
      );
      return false;
    }
  };

  return {
    keep(folders) {
      drop((folder) => !folders.has(folder));
      return [...folders].filter((folder) => !watchers.has(folder) && add(folder));
    },
    close: () => drop(() => true),
  };
}
