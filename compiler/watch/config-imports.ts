// A config script runs in a thread of its own, which does not tell what it has loaded, least of all when it fails.
import { posix } from 'node:path';
import { createFactsCache } from '../cache/index.js';
import { CONFIG_NAMES } from '../stages/config/index.js';
import { parentOf, realPath, statOf } from '../disk/paths.js';
import { readText } from '../disk/text.js';
import { createResolve, isOpaqueSpecifier, isRelative } from '../stages/evaluate/resolve.js';
import type { ModuleList } from '../stages/modules/index.js';
import { createSources, type Inputs } from '../stages/scan/sources.js';

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(['"`])([^\n]+?)\1/g;

export const NO_MODULES: ModuleList = { all: [], byName: new Map(), moduleOf: () => undefined, isScanned: () => false };

function specifiersIn(file: string): string[] {
  try {
    const specifiers = Array.from(readText(file).matchAll(SPECIFIER), (match) => match[2]!);
    return specifiers.filter((specifier) => specifier !== 'hookc' && !isOpaqueSpecifier(specifier));
  } catch {
    return [];
  }
}

/** The config file and all that it imports, short of installed packages. */
export function findConfigInputs(root: string): Inputs {
  const configs = CONFIG_NAMES.map((name) => `${root}/${name}`).filter(statOf);
  const inputs: Inputs = { files: new Set(configs.map(realPath)), directories: new Set() };
  const resolve = createResolve(
    NO_MODULES,
    undefined,
    createSources(createFactsCache(), () => {}),
  );
  for (const importer of inputs.files) {
    for (const specifier of /\.[cm]?[jt]sx?$/.test(importer) ? specifiersIn(importer) : []) {
      const file = resolve(importer, specifier);
      if (file !== undefined && !file.includes('/node_modules/')) inputs.files.add(file);
      if (file !== undefined || !isRelative(specifier)) continue;
      const awaited = posix.join(parentOf(importer), specifier);
      inputs.directories.add(parentOf(awaited));
      if (awaited.endsWith('.json')) inputs.files.add(awaited);
    }
  }
  return inputs;
}
