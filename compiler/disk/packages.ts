// Finds an installed package's folder, whatever its `exports` hide, and reads where its maps lead.
import { createRequire } from 'node:module';
import { ancestors, realPath, toPosix } from './paths.js';

interface PlugAndPlay {
  resolveToUnqualified(name: string, issuer: string): string | null;
}

/** Yarn Plug'n'Play has no node_modules. It says where a package is, and lets `fs` read inside its archives. */
function askYarn(root: string, name: string): string[] {
  if (!process.versions['pnp']) return [];
  try {
    const yarn = createRequire(`${root}/`)('pnpapi') as PlugAndPlay;
    const folder = yarn.resolveToUnqualified(name, `${root}/`);
    return folder === null ? [] : [toPosix(folder).replace(/\/$/, '')];
  } catch {
    // It is no dependency, or Yarn does not manage this folder.
    return [];
  }
}

/** The real path of the package that `root` gets under this name. `exists` is asked of each package.json in turn. */
export function findPackage(root: string, name: string, exists: (file: string) => unknown): string | undefined {
  const candidates = [
    ...askYarn(root, name),
    ...[...ancestors(root)].map((folder) => `${folder}/node_modules/${name}`),
  ];
  const found = candidates.find((folder) => exists(`${folder}/package.json`));
  return found === undefined ? undefined : realPath(found);
}

/** Every path that a value of `imports` may lead to, under any condition. */
export function pathsOf(mapping: unknown): string[] {
  if (typeof mapping === 'string') return [mapping];
  return typeof mapping === 'object' && mapping !== null ? Object.values(mapping).flatMap(pathsOf) : [];
}
