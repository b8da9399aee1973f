import { posix } from 'node:path';
import type { Settings } from '../config/index.js';
import type { Tsconfig } from '../config/tsconfig.js';
import { parentOf, relativePath } from '../files/paths.js';
import type { Module } from '../modules/index.js';

/** Where generated code goes, and in which dialect. */
export interface Target {
  root: string;
  out: string;
  typescript: boolean;
  /** Whether an import names a `.ts` file as such, rather than by its `.js` output. */
  importsTypeScript: boolean;
  trace: boolean;
}

/** Disabled modules count too, so that the file names are the same under every profile. */
export function chooseTarget(
  { root, out, trace }: Settings,
  modules: Module[],
  tsconfig: Tsconfig | undefined,
): Target {
  const typescript = modules.some(({ files }) => files.some((file) => /\.m?tsx?$/.test(file)));
  return { root, out, trace, typescript, importsTypeScript: typescript && !!tsconfig?.importsTypeScript };
}

export function extensionOf(target: Target): string {
  return target.typescript ? '.ts' : '.js';
}

/** How the generated file at `path`, relative to `out`, imports the file at the absolute path `file`. */
export function specifierOf(target: Target, path: string, file: string): string {
  const inRoot = relativePath(target.root, file);
  const fromOut = relativePath(target.root, parentOf(`${target.out}/${path}`));
  // Both are nearly always below the root and share no folder, and this runs for every import.
  const isApart = !fromOut.startsWith('..') && fromOut !== '' && !inRoot.startsWith(fromOut.split('/', 1)[0]!);
  const relative = isApart
    ? fromOut.replace(/[^/]+/g, '..') + `/${inRoot}`
    : posix.relative(parentOf(`${target.out}/${path}`), file);
  const specifier = relative.startsWith('../') ? relative : `./${relative}`;
  // Node reads a specifier as a URL. TypeScript does not, and its output has other paths anyway.
  if (!target.typescript) return specifier.replace(/[%#?]/g, encodeURIComponent);
  return target.importsTypeScript ? specifier : specifier.replace(/\.(m?)tsx?$/, '.$1js');
}
