// Finds the source that each entry point was built from.
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { readJson } from '../disk/json.js';
import { baseName, isInside, parentOf, relativePath, resolvePath, statOf } from '../disk/paths.js';
import { EXTENSIONS } from '../disk/resolver.js';
import { readTsconfig } from '../disk/tsconfig.js';
import { isTypeScript, type Entry } from './entries.js';

/** A folder of built files, and the folders that they may mirror. Both are relative to the package. */
interface Mirror {
  built: string;
  sources: string[];
}

export interface Layout {
  /** An entry has no `source` if none was found. It is its own source if it is published as it was written. */
  entries: Entry[];
  /** The folders and files that a build made, relative to the package. */
  built: string[];
}

const BUILT = /^(?:dist|build|out)\//;
const SOURCE_FOLDERS = ['src', 'source', ''];

function stemOf(file: string): string {
  return file.replace(/\.[cm]?[jt]sx?$/, '');
}

/** Every tsconfig counts, since the build often has one of its own. */
function readMirrors(root: string): Mirror[] {
  const names = readdirSync(root).filter((name) => /^tsconfig\b.*\.json$/.test(name));
  return names.sort().flatMap((name) => {
    try {
      const { compilerOptions: { outDir, rootDir } = {}, include = [] } = readTsconfig(`${root}/${name}`);
      const inPackage = (path: string): string => relativePath(root, resolvePath(root, path));
      const included = include.map((glob) => glob.replace(/\/?[^/]*\*.*$/, ''));
      const sources = (rootDir === undefined ? [...included, ...SOURCE_FOLDERS] : [rootDir]).map(inPackage);
      return outDir === undefined || inPackage(outDir) === '' ? [] : [{ built: inPackage(outDir), sources }];
    } catch {
      // A config that cannot be read built nothing.
      return [];
    }
  });
}

/** The places where a target's source may be, without extension, the likeliest first. */
function candidatesFor(root: string, target: string, mirrors: Mirror[]): string[] {
  const mirrored = ({ built, sources }: Mirror): string[] =>
    isInside(built, target) ? sources.map((folder) => posix.join(folder, relativePath(built, target))) : [];
  const map = readJson(`${root}/${target}.map`, () => {}) as { sourceRoot?: unknown; sources?: unknown } | null;
  const mapped = (Array.isArray(map?.sources) ? map.sources : [])
    .map((source) => posix.join(parentOf(target), String(map?.sourceRoot ?? ''), String(source)))
    .filter((source) => !/^\.\.\/|node_modules\//.test(source));
  const [top, second] = target.split('/');
  // A bundler leaves no tsconfig to go by, and a barrel has no code that would put it in a source map.
  const usual = [top!, `${top}/${second}`].flatMap((built) => mirrored({ built, sources: SOURCE_FOLDERS }));
  const isBuilt = mapped.length > 0 || BUILT.test(target);
  return [
    ...mirrors.flatMap(mirrored),
    ...mapped.filter((source) => stemOf(baseName(source)) === stemOf(baseName(target))),
    ...usual.filter((file) => isBuilt || /^(?:src|source)\//.test(file)),
    // A bundle ends with its entry.
    ...mapped.slice(-1),
  ].map(stemOf);
}

function findSource(root: string, { target, source }: Entry, mirrors: Mirror[]): string | undefined {
  const exists = (file: string): boolean => !!statOf(`${root}/${file}`)?.isFile();
  if (source !== undefined && exists(source)) return source;
  const spell = (stem: string): string[] => EXTENSIONS.map((extension) => stem + extension);
  const beside = spell(stemOf(target)).filter(isTypeScript);
  const found = [...beside, ...candidatesFor(root, target, mirrors).flatMap(spell)].find(exists);
  const isBuilt = BUILT.test(target) || mirrors.some(({ built }) => isInside(built, target));
  return found ?? (isBuilt ? undefined : target);
}

/** The outermost folder of a built file that does not also hold its source. */
function builtPartOf(target: string, source: string): string {
  const parts = target.split('/');
  const paths = parts.map((_, at) => parts.slice(0, at + 1).join('/'));
  return paths.find((path) => !isInside(path, source))!;
}

export function findLayout(root: string, given: Entry[]): Layout {
  const mirrors = readMirrors(root);
  const entries = given.map((entry) => ({ ...entry, source: findSource(root, entry, mirrors) }));
  const built = entries.flatMap(({ target, source }) =>
    source && source !== target ? builtPartOf(target, source) : [],
  );
  return { entries, built: [...new Set([...mirrors.map((mirror) => mirror.built), ...built])] };
}
