import { posix } from 'node:path';
import type { Settings } from '../config/index.js';
import type { Tsconfig } from '../config/tsconfig.js';
import { readJson } from '../files/json.js';
import { ancestors, parentOf, relativePath } from '../files/paths.js';
import type { Module } from '../modules/index.js';
import type { Sources } from '../scan/sources.js';

/** Where generated code goes, and in which dialect. */
export interface Target {
  root: string;
  out: string;
  typescript: boolean;
  /** Whether an import names a `.ts` file as such, rather than by its `.js` output. */
  importsTypeScript: boolean;
  trace: boolean;
  /** Whether `out` needs a package.json of its own, for Node to read its `.js` files as ES modules. */
  needsModuleType: boolean;
}

function isInModulePackage(out: string, sources: Sources): boolean {
  for (const directory of ancestors(parentOf(out))) {
    const file = `${directory}/package.json`;
    if (sources.exists(file)) return (readJson(file, () => {}) as { type?: unknown } | undefined)?.type === 'module';
  }
  return false;
}

/** Disabled modules count too, so that the file names are the same under every profile. */
export function chooseTarget(
  { root, out, trace }: Settings,
  modules: Module[],
  tsconfig: Tsconfig | undefined,
  sources: Sources,
): Target {
  const typescript = modules.some(({ files }) => files.some((file) => /\.m?tsx?$/.test(file)));
  const importsTypeScript = typescript && !!tsconfig?.importsTypeScript;
  // Beside TypeScript, a package.json would change what `tsc` emits.
  return {
    root,
    out,
    trace,
    typescript,
    importsTypeScript,
    needsModuleType: !typescript && !isInModulePackage(out, sources),
  };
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
