// A condition leads an import elsewhere only through a package.json that names it. Looking at those spares the
// resolver thousands of questions, each of which every later build would have to ask again.
import { readJson } from './json.js';
import { ancestors, parentOf, statOf } from './paths.js';
import { NOT_NODE } from './resolver.js';

interface Manifest {
  file: string;
  /** As JSON: the fields that decide where the package's own name leads, and where a name with `#` does. */
  exports: string;
  imports: string;
}

/** `found` is where the import leads under no condition. */
export type BranchTest = (importer: string, specifier: string, found: string, condition: string) => boolean;

function readManifest(file: string): Manifest {
  const { browser, exports, imports = {} } = Object(readJson(file, () => {})) as Record<string, unknown>;
  return { file, exports: JSON.stringify({ browser, exports }), imports: JSON.stringify(imports) };
}

/** `look` hears of a package.json before it is read, and `onUse` each time that an answer rests on it. */
export function createBranchTest(look: (file: string) => void, onUse: (file: string) => void): BranchTest {
  const known = new Map<string, Manifest[]>();
  /** Not only the nearest, which may just give the `type` of a package's folder. */
  const above = (folder: string): Manifest[] => {
    if (!known.has(folder)) {
      const file = `${folder}/package.json`;
      const [, parent] = ancestors(folder);
      const outer = parent === undefined ? [] : above(parent);
      const isThere = statOf(file) !== undefined;
      if (isThere) look(file);
      known.set(folder, isThere ? [readManifest(file), ...outer] : outer);
    }
    return known.get(folder)!;
  };

  return (importer, specifier, found, condition) => {
    const branches = (path: string, field: 'exports' | 'imports'): boolean =>
      above(parentOf(path)).some((manifest) => {
        onUse(manifest.file);
        const text = manifest[field];
        return text.includes(`"${condition}":`) || (NOT_NODE.has(condition) && text.includes('"node":'));
      });
    return branches(found, 'exports') || (specifier.startsWith('#') && branches(importer, 'imports'));
  };
}
