// What a package exports to the public.
import type { Entry } from '../packages/entries.js';
import type { PublicExport } from '../packages/format.js';
import type { Source } from '../packages/model.js';
import type { Evaluator } from '../stages/evaluate/index.js';
import { readExports, type Exported } from '../stages/link/exported.js';

export interface PublicValue {
  exported: Exported;
  /** An entry that declares the value comes first: importing it loads the least. */
  exports: PublicExport[];
}

export interface Surface {
  values: PublicValue[];
  /** The public face of what a file of the package exports. */
  find(source: Source): PublicValue | undefined;
}

/** The same for every name of one thing. Of what comes from an unscanned library, only the name is known. */
function identityOf({ value, origin, source }: Exported): unknown {
  return value?.is === 'function' || value?.is === 'class' || value?.is === 'marked'
    ? value
    : (origin?.binding ?? source.name);
}

export function readSurface(root: string, entries: Entry[], markers: Evaluator): Surface {
  const files = new Map<string, Exported[]>();
  const exportsOf = (file: string): Exported[] => {
    if (!files.has(file)) files.set(file, readExports(markers.symbols.scopeOf(file), markers));
    return files.get(file)!;
  };
  const all = entries.flatMap(({ subpath, source }) =>
    source === undefined ? [] : exportsOf(`${root}/${source}`).map((exported) => ({ from: subpath, exported })),
  );
  const values = new Map<unknown, PublicValue>();
  for (const { from, exported } of all.sort((a, b) => +b.exported.isDirect - +a.exported.isDirect)) {
    const identity = identityOf(exported);
    if (!values.has(identity)) values.set(identity, { exported, exports: [] });
    values.get(identity)!.exports.push({ from, name: exported.source.name });
  }
  return {
    values: [...values.values()],
    find({ from, name }) {
      const exported = exportsOf(from).find(({ source }) => source.name === name);
      return exported && values.get(identityOf(exported));
    },
  };
}
