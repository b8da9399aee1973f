// Reads a tsconfig as tsc does: with all that it extends, in UTF-8 or UTF-16.
import type * as GetTsconfig from 'get-tsconfig';
import { lazy } from './lazy.js';
import { ancestors, resolvePath, statOf } from './paths.js';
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

function readMatcher(path: string, onRead?: (file: string) => void): Matcher {
  try {
    return getTsconfig().createPathsMatcher({ path, config: readTsconfig(path, onRead) });
  } catch {
    // The config stage reports a tsconfig that is broken.
    return null;
  }
}

/** Tells where `paths` and `baseUrl` of the tsconfig nearest to a folder would look for a specifier. */
export function createAliasFinder(onRead?: (file: string) => void): (directory: string, specifier: string) => string[] {
  const matchers = new Map<string, Matcher>();
  return (directory, specifier) => {
    const file = [...ancestors(directory)].map((folder) => `${folder}/tsconfig.json`).find(statOf);
    if (file === undefined) return [];
    if (!matchers.has(file)) matchers.set(file, readMatcher(file, onRead));
    return matchers.get(file)?.(specifier) ?? [];
  };
}
