import type { Memory } from '../../cache/memory.js';
import { onceEach } from '../../cache/sharing.js';
import { hookOptionsSchema } from '../../packages/options.js';
import { keyOf, placeIn } from '../evaluate/values.js';
import { readOptions } from './arguments.js';
import type { Context, HookContext } from './context.js';
import type { Declaration } from './model.js';

const namesByKey = onceEach((all: Declaration[]) => new Map(all.map((each) => [each.key, each.name])));

/**
 * Tells the name that a definition stands for. One that no scanned file exports may be the built copy of a workspace
 * package's source, so it counts if `accepts` says so. `basis` changes with `declarations`.
 */
export function createDefinitionNamer(
  declarations: Declaration[],
  accepts: (name: string, file: string) => boolean,
  context: Context,
  memory: Memory,
  basis: number,
): HookContext['nameOfDefinition'] {
  const nameAt = (key: string): string | undefined => namesByKey(declarations).get(key);
  const note = memory.topic('definition', basis, (key) => nameAt(key) ?? false);

  return (definition) => {
    if (!definition.origin) return undefined;
    const { scope, binding } = definition.origin;
    const key = keyOf(scope, binding);
    note(key);
    const declared = nameAt(key);
    if (declared !== undefined || context.modules.isScanned(scope.file)) return declared;
    const identifier = scope.facts.exports.find(
      ({ local, source }) => local === binding.name && source === undefined,
    )?.name;
    const name =
      readOptions(hookOptionsSchema, definition, 0, placeIn({ file: scope }, binding), context)?.name ??
      identifier ??
      binding.name;
    return accepts(name, scope.file) ? name : undefined;
  };
}
