import type { Inputs } from '../disk/index.js';
import { isInside } from '../disk/paths.js';
import type { Build } from '../pipeline/result.js';
import { findConfigInputs } from './config-imports.js';

/** Read wherever they stand beside sources: manifests, and what steers the resolution of imports. */
export const SETTINGS_FILES: ReadonlySet<string> = new Set(['module.json', 'package.json', 'tsconfig.json']);

/** All that a build's result depends on, without its own output. */
export function inputsOf({ root, inputs, project, out }: Build, config = findConfigInputs(root)): Inputs {
  const isInput = (path: string): boolean => out === undefined || isInside(out, root) || !isInside(out, path);
  const files = new Set([...inputs.files, ...config.files, `${root}/package.json`].filter(isInput));
  const listed = [...inputs.directories].filter(isInput);
  for (const directory of listed) {
    for (const { name } of project?.sources.list(directory) ?? [])
      if (SETTINGS_FILES.has(name)) files.add(`${directory}/${name}`);
  }
  return { files, directories: new Set([...listed, ...config.directories]) };
}
