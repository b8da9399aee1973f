// Placements and overrides, which configs, manifests and markers share.
import * as v from 'valibot';
import type { Override } from '../../../runtime/config.js';
import type { OneOrMany, Placement } from '../../../runtime/types.js';
import type { Place } from '../../diagnostics/place.js';
import type { Report } from '../../diagnostics/reporter.js';
import { flag, name, object, oneOrMany } from '../../diagnostics/validate.js';
import { placementEntries } from '../../packages/options.js';

export interface PlacedOverride extends Override {
  place: Place;
}

export const overridesSchema = v.array(
  object({ hook: oneOrMany, target: name, ...placementEntries, remove: v.optional(flag) }),
  'a list of overrides',
);

const NONE: readonly never[] = [];

export function toList<Item>(value: OneOrMany<Item> | undefined): readonly Item[] {
  return value === undefined ? NONE : Array.isArray(value) ? value : [value as Item];
}

/** Only the keys that move something, with lists for targets. Undefined if nothing moves. */
export function toPlacement({ before, after, first, last }: Placement): Placement | undefined {
  if (!first && !last && toList(before).length + toList(after).length === 0) return undefined;
  const placement: Placement = {};
  if (toList(before).length > 0) placement.before = toList(before);
  if (toList(after).length > 0) placement.after = toList(after);
  if (first) placement.first = true;
  if (last) placement.last = true;
  return placement;
}

export function checkPlacement({ before, after, first, last }: Placement, place: Place, report: Report): void {
  if (first && last) report('conflicting-options', place, '"first" and "last"');
  const both = toList(before).find((target) => toList(after).includes(target));
  if (both !== undefined) report('conflicting-options', place, `"before" and "after" both name "${both}"`);
}

/** Gives each override a place, by its position in the list, and checks that it says one thing. */
export function placeOverrides(
  overrides: readonly Override[] = [],
  placeOf: (at: number) => Place,
  report: Report,
): PlacedOverride[] {
  return overrides.map((override, at) => {
    const place = placeOf(at);
    const moves = toPlacement(override) !== undefined;
    checkPlacement(override, place, report);
    if (moves && override.remove) report('conflicting-options', place, '"remove" and a move');
    if (!moves && !override.remove) {
      report('invalid-value', place, 'An override', 'one of before, after, first, last or remove', 'none of them');
    }
    return { ...override, place };
  });
}
