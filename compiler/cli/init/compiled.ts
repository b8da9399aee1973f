// Where `tsc` puts the JavaScript of a TypeScript file.
import { readdirSync } from 'node:fs';
import { createFilesMatcher } from 'get-tsconfig';
import { relativePath, resolvePath } from '../../disk/paths.js';
import { readTsconfig, type Toolchain } from './toolchain.js';

/** From path to path, both relative to the root. */
export type CompiledPath = (path: string) => string;

function hasSource(folder: string, isSource: (file: string) => unknown, skipped?: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return !/\.(?:d\.[cm]?ts|json)$/.test(path) && isSource(path);
    return entry.name !== skipped && !/^(?:\.|node_modules$)/.test(entry.name) && hasSource(path, isSource);
  });
}

/** Undefined if this tsconfig is missing, or has `tsc` write no JavaScript. */
export function compiledPathOf({ root, sourceFolder }: Toolchain, name: string): CompiledPath | undefined {
  const file = `${root}/${name}`;
  const config = readTsconfig(file);
  const { noEmit, emitDeclarationOnly, outDir, rootDir } = config?.compilerOptions ?? {};
  if (!config || noEmit || emitDeclarationOnly) return undefined;
  // With no `rootDir`, TypeScript 5 takes the folder that all sources share, and later ones insist that it be the root.
  const isAllInSource = (): boolean =>
    sourceFolder !== '' && !hasSource(root, createFilesMatcher({ path: file, config }), 'src');
  const from = resolvePath(root, rootDir ?? (isAllInSource() ? 'src' : '.'));
  const to = outDir === undefined ? from : resolvePath(root, outDir);
  return (path) => relativePath(root, resolvePath(to, relativePath(from, `${root}/${path}`))).replace(/\.ts$/, '.js');
}
