import type { Disk } from '../../disk/index.js';
import { readJson } from '../../disk/json.js';
import { ancestors, isInside, parentOf } from '../../disk/paths.js';
import type { Tsconfig } from '../../disk/resolver.js';
import type { Settings } from '../config/index.js';
import type { Module } from '../modules/index.js';
import { chooseImportExtension, withExtension, type ImportExtension } from './extension.js';

/** Where generated code goes, and in which dialect. */
export interface Target {
  root: string;
  out: string;
  typescript: boolean;
  importExtension: ImportExtension;
  trace: boolean;
  /** Whether `out` needs a package.json of its own, for Node to read its `.js` files as ES modules. */
  needsModuleType: boolean;
}

function isInModulePackage(out: string, disk: Disk): boolean {
  for (const directory of ancestors(parentOf(out))) {
    const file = `${directory}/package.json`;
    if (disk.exists(file)) return (readJson(file, () => {}) as { type?: unknown } | undefined)?.type === 'module';
  }
  return false;
}

/** Disabled modules count too, so that the file names are the same under every profile. */
export function chooseTarget(
  { root, out, trace, importExtension }: Settings,
  modules: Module[],
  tsconfig: Tsconfig | undefined,
  disk: Disk,
): Target {
  const typescript = modules.some(({ files }) => files.some((file) => /\.m?tsx?$/.test(file)));
  // Beside TypeScript, a package.json would change what `tsc` emits.
  return {
    root,
    out,
    trace,
    typescript,
    importExtension: importExtension ?? (typescript ? chooseImportExtension(root, tsconfig, disk) : 'js'),
    needsModuleType: !typescript && !isInModulePackage(out, disk),
  };
}

export function extensionOf(target: Target): string {
  return target.typescript ? '.ts' : '.js';
}

/** Tells how the generated file at `path`, relative to `out`, imports a file that is given by its absolute path. */
export function createSpecifier({ out, typescript, importExtension }: Target, path: string): (file: string) => string {
  const folders = [...ancestors(parentOf(`${out}/${path}`))];
  return (file) => {
    const up = folders.findIndex((folder) => isInside(folder, file));
    // On Windows, a file on another drive has no relative path.
    const specifier = up < 0 ? file : (up === 0 ? './' : '../'.repeat(up)) + file.slice(folders[up]!.length + 1);
    // Node reads a specifier as a URL. TypeScript does not, and its output has other paths anyway.
    return withExtension(typescript ? specifier : specifier.replace(/[%#?]/g, encodeURIComponent), importExtension);
  };
}
