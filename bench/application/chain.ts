import { foldStatement } from './checksum.js';
import { moduleNames } from './names.js';
import { createRandom } from './random.js';
import { rootFiles, type Files } from './root-files.js';

const perModule = 100;

/**
 * A project with one hook, whose implementations each come `after` the one before. The chain visits them in shuffled
 * order, so discovery order is no help. `order` is the only order that honours every rule.
 */
export function chainProject(length: number): { files: Files; order: string[] } {
  const random = createRandom(1);
  const modules = moduleNames(Math.ceil(length / perModule), random);
  const steps = Array.from({ length }, (_, index) => {
    const module = modules[Math.floor(index / perModule)]!;
    return { module, index, id: `${module}:step${index}` };
  });
  const order = random.shuffle(steps).map(({ id }) => id);
  const previous = new Map(order.map((id, position) => [id, order[position - 1]]));

  const files: Files = {
    ...rootFiles,
    'modules/pipeline/api.ts': `import { defineHook } from 'hookc';
import type { Context } from '../../context.js';

/** Runs every step. */
export const advance = defineHook<(context: Context) => void>();
`,
  };
  for (const { module, index, id } of steps) {
    const file = `modules/${module}/steps.ts`;
    const options = previous.get(id) ? `, { after: '${previous.get(id)}' }` : '';
    files[file] ??= "import { implement } from 'hookc';\nimport { advance } from '../pipeline/api.js';\n";
    files[file] +=
      `\nexport const step${index} = implement(advance, (context) => {\n  ${foldStatement(index)}\n}${options});\n`;
  }
  return { files, order };
}
