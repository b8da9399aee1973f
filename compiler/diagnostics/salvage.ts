// What is sound in options that have been refused. The build fails anyway, but if one slip cost all the other keys,
// the later stages would report errors that are not there.
import * as v from 'valibot';
import type { KeyPath } from './place.js';
import { isObject, meantKey } from './validate.js';

export interface Salvaged<Output> {
  fields: Partial<Output>;
  /** Where a key of `fields`, or an item of its value, stands in what was written. */
  pathOf(key: string, item?: string | number): KeyPath;
}

/**
 * For a schema whose keys are all optional. A misspelt key counts as the one that its diagnostic suggests, and
 * `guesses` stand in for values that are wrong.
 */
export function salvage<Schema extends v.GenericSchema<object>>(
  schema: Schema,
  value: unknown,
  guesses: Record<string, unknown> = {},
): Salvaged<v.InferOutput<Schema>> {
  const kept: Record<string, unknown> = {};
  const origins = new Map<string, { key: string; positions?: number[] }>();
  const given = isObject(value) ? value : {};

  for (const [written, whole] of Object.entries(given)) {
    const unknown = v.safeParse(schema, { [written]: undefined }).issues?.[0];
    const key = unknown ? meantKey(unknown) : written;
    if (key === undefined || (unknown && Object.hasOwn(given, key))) continue;
    const accepts = (part: unknown): boolean => v.is(schema, { [key]: part });
    let rest: unknown = whole;
    let positions: number[] | undefined;
    if (Array.isArray(whole)) {
      positions = [...whole.keys()].filter((at) => accepts([whole[at]]));
      rest = positions.map((at) => whole[at] as unknown);
    } else if (isObject(whole)) {
      rest = Object.fromEntries(Object.entries(whole).filter(([name, item]) => accepts({ [name]: item })));
    }
    if (accepts(rest)) kept[key] = rest;
    else kept[key] = guesses[key];
    origins.set(key, { key: written, positions });
  }

  return {
    fields: v.parse(schema, kept),
    pathOf(key, item) {
      const origin = origins.get(key) ?? { key };
      if (item === undefined) return [origin.key];
      return [origin.key, typeof item === 'number' ? (origin.positions?.[item] ?? item) : item];
    },
  };
}
