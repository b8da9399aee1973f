// A list or an object that a marker has read at build time, and that the program changes at run time.
import type { FileScope } from '../evaluate/symbols.js';
import { placeIn, type Value } from '../evaluate/values.js';
import type { HookContext } from '../link/context.js';
import type { Change } from '../scan/facts.js';

function isRead(value: Value | undefined, [key, ...rest]: Change['path'], context: HookContext): boolean {
  const keys = value && context.constants.reads.get(value);
  if (!keys || key === undefined) return false;
  if (rest.length === 0) return keys.has(null) || keys.has(key);
  const inner =
    value.is === 'object' ? value.entries.get(key!) : value.is === 'array' ? value.items[Number(key)] : undefined;
  return key !== null && isRead(inner, rest, context);
}

export function checkChanges(file: FileScope, context: HookContext): void {
  for (const change of context.constants.reads.size > 0 ? (file.facts.changes ?? []) : []) {
    const symbol = context.markers.symbols.lookup(file, change.name);
    if (
      symbol.is === 'local' &&
      symbol.binding &&
      isRead(context.constants.known(symbol.binding), change.path, context)
    )
      context.report('changed-constant', placeIn({ file }, change), change.name);
  }
}
