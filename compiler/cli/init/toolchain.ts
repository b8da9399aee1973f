// What a project is built and run with.
import { readdirSync } from 'node:fs';
import { parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import { ancestors, isInside, relativePath, resolvePath, statOf } from '../../disk/paths.js';
import type { Project } from '../../pipeline/result.js';
import type { PackageFile } from './package-file.js';

/** Each with its package. One that is built on another comes before it. */
const BUNDLERS = {
  vite: 'vite',
  rspack: '@rspack/core',
  webpack: 'webpack',
  rolldown: 'rolldown',
  rollup: 'rollup',
  esbuild: 'esbuild',
};
const INSTALLERS = { 'pnpm-lock.yaml': 'pnpm add', 'yarn.lock': 'yarn add', 'bun.lock': 'bun add' };

export interface Toolchain {
  typescript: boolean;
  /** Whether Node takes a `.js` file for an ES module. */
  isModule: boolean;
  /** `src/`, or nothing. */
  sourceFolder: string;
  bundler: { name: keyof typeof BUNDLERS; config: string | undefined } | undefined;
  /** Set where `tsc` makes what runs: the JavaScript file that it writes for a TypeScript file. */
  compiledPath: ((path: string) => string) | undefined;
  /** Whether the tsconfig's way to resolve modules is too old for `imports`. */
  ignoresImports: boolean;
  /** The command that adds a package. */
  install: string;
  has(packageName: string): boolean;
}

function readTsconfig(root: string): TsConfigJson | undefined {
  try {
    return parseTsconfig(`${root}/tsconfig.json`);
  } catch {
    // There is none, or the build will say what is wrong with it.
    return undefined;
  }
}

function findBundler(names: string[], { dependencies }: PackageFile): Toolchain['bundler'] {
  const all = Object.entries(BUNDLERS).map(([name, packageName]) => ({
    name: name as keyof typeof BUNDLERS,
    config: names.find((file) => file.startsWith(`${name}.config.`)),
    isInstalled: dependencies.has(packageName),
  }));
  return all.find(({ config }) => config) ?? all.find(({ isInstalled }) => isInstalled);
}

function toCompiledPath(root: string, { compilerOptions = {}, include }: TsConfigJson): Toolchain['compiledPath'] {
  const { noEmit, emitDeclarationOnly, outDir, rootDir } = compilerOptions;
  if (noEmit || emitDeclarationOnly) return undefined;
  // With no `rootDir`, TypeScript 5 takes the folder that all sources share, and later ones insist that it be the root.
  const isInSource = !!include?.length && include.every((glob) => isInside(`${root}/src`, resolvePath(root, glob)));
  const from = resolvePath(root, rootDir ?? (isInSource ? 'src' : '.'));
  const to = outDir === undefined ? from : resolvePath(root, outDir);
  return (path) => relativePath(root, resolvePath(to, relativePath(from, `${root}/${path}`))).replace(/\.ts$/, '.js');
}

export function detectToolchain({ settings: { root }, modules, target }: Project, manifest: PackageFile): Toolchain {
  const names = readdirSync(root);
  const sourceFolder = statOf(`${root}/src`)?.isDirectory() ? 'src/' : '';
  const files = sourceFolder ? [...names, ...readdirSync(`${root}/src`)] : names;
  const tsconfig = readTsconfig(root);
  const { module = '', moduleResolution = /^commonjs$/i.test(module) ? 'node' : '' } = tsconfig?.compilerOptions ?? {};
  const bundler = findBundler(names, manifest);
  const { dependencies } = manifest;
  // One TypeScript module would turn a JavaScript project's generated code into TypeScript.
  const typescript = modules.all.some((each) => each.files.length > 0)
    ? target.typescript
    : names.includes('tsconfig.json') || dependencies.has('typescript') || dependencies.has('tsx');
  const isCompiled = typescript && tsconfig && !bundler && !dependencies.has('tsx');
  const isAbove = (path: string): boolean => [...ancestors(root)].some((folder) => statOf(`${folder}/${path}`));
  return {
    typescript,
    // A new package.json must not change the meaning of the scripts that are there.
    isModule: manifest.text === undefined ? !files.some((name) => name.endsWith('.js')) : manifest.type === 'module',
    sourceFolder,
    bundler,
    compiledPath: isCompiled ? toCompiledPath(root, tsconfig) : undefined,
    ignoresImports: typescript && /^(?:node|node10|classic)$/i.test(moduleResolution),
    install: Object.entries(INSTALLERS).find(([lock]) => isAbove(lock))?.[1] ?? 'npm install',
    has: (name) => dependencies.has(name) || isAbove(`node_modules/${name}`),
  };
}

/** For a source file that holds an ES module. */
export function extensionFor({ typescript, isModule }: Toolchain): string {
  return typescript ? '.ts' : isModule ? '.js' : '.mjs';
}
