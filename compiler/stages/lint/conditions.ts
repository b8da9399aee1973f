// An import can lead to one file in Node and to another in a browser, while one table of hooks serves both. Where
// that happens, the project is linked a second time, to see whether any hook comes out differently.
import type { Place } from '../../diagnostics/place.js';
import { createReporter, type Report } from '../../diagnostics/reporter.js';
import { placesIn } from '../../disk/places.js';
import { createResolver, type Resolver } from '../../disk/resolver.js';
import { isRelative } from '../evaluate/resolve.js';
import { link, type Linked, type LinkInput } from '../link/index.js';

/** Conditions that exclude each other. A project that names one in `customConditions` has made its choice. */
const CHOICES = [
  ['node', 'browser', 'worker', 'workerd', 'bun', 'deno'],
  ['development', 'production'],
];

/** By the marker's place: all that was worked out for it. */
function outcomesOf({ hooks, implementations }: Linked): Map<string, { place: Place; outcome: string }> {
  const outcomes = new Map<string, { place: Place; outcome: string }>();
  const add = (place: Place, ...values: unknown[]): void => {
    const key = JSON.stringify(place);
    outcomes.set(key, { place, outcome: (outcomes.get(key)?.outcome ?? '') + JSON.stringify(values) });
  };
  for (const { place, name, options } of hooks.byName.values()) add(place, name, options);
  for (const { place, hook, id, module, requires, placement } of implementations)
    add(place, hook, id, module, requires, placement);
  return outcomes;
}

export function checkConditions(linked: Linked, input: LinkInput, report: Report): void {
  const { sources, tsconfig } = input;
  const { resolutions, files } = sources.snapshot;
  // Only a file that was read can have given a value.
  const followed = resolutions.filter(
    ([, specifier, answer]) => specifier !== 'hookc' && !isRelative(specifier) && files.has(answer),
  );
  const distinct = [...new Map(followed.map((each) => [`${each[1]}\0${each[2]}`, each])).values()];
  const divergesIn = (resolve: Resolver): boolean =>
    distinct.some(([importer, specifier, answer]) => (resolve(importer, specifier) ?? answer) !== answer);
  const open = CHOICES.filter((choice) => !choice.some((name) => tsconfig?.customConditions.includes(name)));
  const reported = new Set<string>();

  for (const condition of distinct.length > 0 ? open.flat() : []) {
    const resolve = createResolver(tsconfig, condition);
    if (!divergesIn(resolve)) continue;
    const usual = outcomesOf(linked);
    const other = outcomesOf(link({ ...input, sources: { ...sources, resolve } }, createReporter(placesIn(''))));
    for (const [key, { place, outcome }] of other) {
      if (usual.get(key)?.outcome === outcome || reported.has(key)) continue;
      reported.add(key);
      report('conditional-value', place, condition);
    }
  }
}
