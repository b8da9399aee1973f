import type { Build } from '../build.js';
import { isInside } from '../files/paths.js';
import type { Inputs } from '../scan/sources.js';

/** All that a build's result depends on, without its own output. */
export function inputsOf({ root, inputs, project, out }: Build): Inputs {
  const isInput = (path: string): boolean => out === undefined || isInside(out, root) || !isInside(out, path);
  const files = new Set([...inputs.files, `${root}/package.json`].filter(isInput));
  const directories = new Set([...inputs.directories].filter(isInput));
  for (const directory of directories) {
    if (project?.sources.list(directory).some(({ name }) => name === 'module.json'))
      files.add(`${directory}/module.json`);
  }
  return { files, directories };
}
