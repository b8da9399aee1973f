import type Picomatch from 'picomatch';
import type { Disk } from '../../disk/index.js';
import { lazy } from '../../disk/lazy.js';
import { isInside, realPath, relativePath, resolvePath, statOf } from '../../disk/paths.js';

const picomatch = lazy<typeof Picomatch>('picomatch');

function normalise(glob: string): string {
  return glob.replaceAll('\\', '/').replace(/^\.\/|\/+$/g, '');
}

/** Tests absolute paths against globs that are relative to `root`. */
export function createMatcher(root: string, globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const matches = picomatch()(
    globs.map((glob) => normalise(root.length > 0 && glob.startsWith(`${root}/`) ? relativePath(root, glob) : glob)),
    { dot: true },
  );
  return (path) => matches(relativePath(root, path));
}

/** Whether a glob may match something in a folder. Installed packages count only where a glob names them outright. */
export function createReachTest(root: string, globs: readonly string[]): (directory: string) => boolean {
  const bases = globs.map((glob) => resolvePath(root, picomatch().scan(normalise(glob)).base));
  return (directory) =>
    bases.some(
      (base) =>
        isInside(directory, base) || (isInside(base, directory) && !/\/(?:node_modules|\.git)$/.test(directory)),
    );
}

function isNegated(glob: string): boolean {
  return /^![^(]/.test(glob);
}

/** Tests for the folders that a glob with `!` leaves out. */
export function createLeftOutTest(root: string, globs: readonly string[]): (path: string) => boolean {
  return createMatcher(
    root,
    globs.filter(isNegated).map((glob) => glob.slice(1)),
  );
}

/**
 * The folders that the globs match. Glob libraries list a link to a folder as a file or not at all, and do not say
 * which folders they read, which watch mode must know. A link that leads nowhere is among them, unless it is named
 * like a file.
 */
export function findFolders(root: string, globs: readonly string[], disk: Disk): string[] {
  const subfolders = (directory: string): string[] =>
    disk
      .list(directory)
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .filter(
        (entry) =>
          entry.isDirectory() ||
          (entry.isSymbolicLink() &&
            (statOf(`${directory}/${entry.name}`)?.isDirectory() ?? !entry.name.includes('.'))),
      )
      .map(({ name }) => `${directory}/${name}`);

  const expand = (glob: string): string[] => {
    const simple = /^([\w./ -]+)\/\*$/.exec(glob);
    if (simple) return subfolders(resolvePath(root, simple[1]!));
    const { base, glob: pattern } = picomatch().scan(glob);
    const start = resolvePath(root, base);
    if (pattern === '') return disk.exists(start) && statOf(start)?.isDirectory() ? [start] : [];
    const depth = pattern.includes('**') ? Infinity : pattern.split('/').length;
    const seen = new Set<string>();
    const descend = (directory: string, level: number): string[] => {
      const real = realPath(directory);
      if (level >= depth || seen.has(real)) return [];
      seen.add(real);
      return subfolders(directory).flatMap((folder) => [folder, ...descend(folder, level + 1)]);
    };
    return descend(start, 0).filter(createMatcher(start, [pattern]));
  };

  const isLeftOut = createLeftOutTest(root, globs);
  const folders = globs.filter((glob) => !isNegated(glob)).flatMap((glob) => expand(normalise(glob)));
  return [...new Set(folders)].filter((folder) => !isLeftOut(folder)).sort();
}
