// Reads a tsconfig as tsc does: with all that it extends, in UTF-8 or UTF-16.
import type * as GetTsconfig from 'get-tsconfig';
import { lazy } from './lazy.js';
import { parentOf, resolvePath, statOf } from './paths.js';
import { readText } from './text.js';

const getTsconfig = lazy<typeof GetTsconfig>('get-tsconfig');

/** The library asks its cache before each look at the disk. This one answers for files, and tells which they were. */
class Reader extends Map<string, string> {
  onRead: (file: string) => void = () => {};
  sought: string[] = [];

  override get(key: string): string | undefined {
    if (key.startsWith('existsSync:')) this.sought.push(resolvePath('.', key.slice('existsSync:'.length)));
    const path = /^readFileSync:(.+):utf-?8$/.exec(key)?.[1];
    if (path === undefined) return super.get(key);
    const file = resolvePath('.', path);
    this.onRead(file);
    return readText(file);
  }
}

/**
 * It throws if a file cannot be read. `onRead` hears of each before it is read, also of the one that fails, and then
 * of the places where a missing one may yet appear.
 */
export function readTsconfig(file: string, onRead?: (file: string) => void): GetTsconfig.TsConfigJsonResolved {
  const reader = new Reader();
  if (onRead) reader.onRead = onRead;
  try {
    return getTsconfig().parseTsconfig(file, reader);
  } catch (error) {
    for (const path of reader.sought) if (!statOf(path)?.isDirectory()) reader.onRead(path);
    throw error;
  }
}

type Matcher = ((specifier: string) => string[]) | null;

function readMatcher(path: string): Matcher {
  try {
    return getTsconfig().createPathsMatcher({ path, config: readTsconfig(path) });
  } catch {
    // The config stage reports a tsconfig that is broken.
    return null;
  }
}

/** Tells where `paths` and `baseUrl` of the tsconfig nearest to a folder would look for a specifier. */
export function createAliasFinder(): (directory: string, specifier: string) => string[] {
  const matchers = new Map<string, Matcher>();
  const matcherFor = (folder: string): Matcher => {
    if (!matchers.has(folder)) {
      const file = `${folder}/tsconfig.json`;
      matchers.set(
        folder,
        statOf(file) ? readMatcher(file) : folder.includes('/') ? matcherFor(parentOf(folder)) : null,
      );
    }
    return matchers.get(folder)!;
  };
  return (directory, specifier) => matcherFor(directory)?.(specifier) ?? [];
}

function stemOf(path: string): string {
  return path.replace(/\.[cm]?[jt]sx?$/, '');
}

/** Tells whether an import reaches `file` by an alias alone. No package.json then has a say in where it leads. */
export function createAliasTest(): (importer: string, specifier: string, file: string) => boolean {
  const findAliases = createAliasFinder();
  const names = (alias: string, stem: string): boolean =>
    stem === stemOf(alias) || (stem === `${alias}/index` && !statOf(`${alias}/package.json`));
  return (importer, specifier, file) =>
    findAliases(parentOf(importer), specifier).some((alias) => names(alias, stemOf(file)));
}
