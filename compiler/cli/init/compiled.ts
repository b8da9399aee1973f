// Where `tsc` puts the JavaScript of a TypeScript file.
import { readdirSync } from 'node:fs';
import { createFilesMatcher } from 'get-tsconfig';
import { findPackage } from '../../disk/packages.js';
import { parentOf, relativePath, resolvePath, statOf } from '../../disk/paths.js';
import { jsonStep, type CompiledPath, type NextStep } from './step.js';
import { readTsconfig, settingsOf, type Toolchain } from './toolchain.js';

function hasSource(folder: string, isSource: (file: string) => unknown, skipped?: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return !/\.(?:d\.[cm]?ts|json)$/.test(path) && isSource(path);
    return entry.name !== skipped && !/^(?:\.|node_modules$)/.test(entry.name) && hasSource(path, isSource);
  });
}

/** Undefined if this tsconfig is missing, or has `tsc` write no JavaScript. */
function foldersOf({ root, sourceFolder }: Toolchain, name: string): { from: string; to: string } | undefined {
  const file = `${root}/${name}`;
  const config = readTsconfig(file);
  const { noEmit, emitDeclarationOnly, outDir, rootDir } = config?.compilerOptions ?? {};
  if (!config || noEmit || emitDeclarationOnly) return undefined;
  // With no `rootDir`, TypeScript 5 takes the folder that all sources share, and later ones insist that it be the root.
  const isAllInSource = (): boolean =>
    sourceFolder !== '' && !hasSource(root, createFilesMatcher({ path: file, config }), 'src');
  const from = resolvePath(root, rootDir ?? (isAllInSource() ? 'src' : '.'));
  return { from, to: outDir === undefined ? from : resolvePath(root, outDir) };
}

export function compiledPathOf(toolchain: Toolchain, name: string): CompiledPath | undefined {
  const { root } = toolchain;
  const folders = foldersOf(toolchain, name);
  if (!folders) return undefined;
  const { from, to } = folders;
  return (path) => relativePath(root, resolvePath(to, relativePath(from, `${root}/${path}`))).replace(/\.ts$/, '.js');
}

/** TypeScript 5 follows `imports` only if a tsconfig with an `outDir` spells out its `rootDir`. */
export function rootDirSteps(toolchain: Toolchain, names: string[]): NextStep[] {
  const { root } = toolchain;
  const typescript = findPackage(root, 'typescript', statOf);
  const { version = '' } = typescript
    ? settingsOf<{ version: string }>(toolchain, relativePath(root, `${typescript}/package.json`))
    : {};
  if (!(parseInt(version) < 6)) return [];
  return [...new Set(names)].flatMap((name) => {
    const { outDir, rootDir, composite } = readTsconfig(`${root}/${name}`)?.compilerOptions ?? {};
    const from = outDir !== undefined && rootDir === undefined && !composite && foldersOf(toolchain, name)?.from;
    if (!from) return [];
    const compilerOptions = { rootDir: relativePath(parentOf(`${root}/${name}`), from) || '.' };
    return jsonStep(`TypeScript 5 needs this to find #hooks. Set it in ${name}:`, name, { compilerOptions });
  });
}
