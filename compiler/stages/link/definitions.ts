import { hookOptionsSchema } from '../../packages/options.js';
import { placeIn, type Marked } from '../evaluate/values.js';
import type { Binding } from '../scan/facts.js';
import { readOptions } from './arguments.js';
import type { Context } from './context.js';
import type { Declaration } from './model.js';

/**
 * The name that a definition stands for. One that no scanned file exports may be the built copy of a workspace
 * package's source, so it counts if a hook of its name is declared, or if `accepts` says so.
 */
export function nameOfDefinition(
  definition: Marked,
  declared: ReadonlyMap<Binding, Declaration>,
  accepts: (name: string, file: string) => boolean,
  context: Context,
): string | undefined {
  if (!definition.origin) return undefined;
  const { scope, binding } = definition.origin;
  const known = declared.get(binding);
  if (known || context.modules.isScanned(scope.file)) return known?.name;
  const identifier = scope.facts.exports.find(
    ({ local, source }) => local === binding.name && source === undefined,
  )?.name;
  const name =
    readOptions(hookOptionsSchema, definition, 0, placeIn({ file: scope }, binding), context)?.name ??
    identifier ??
    binding.name;
  return accepts(name, scope.file) ? name : undefined;
}
