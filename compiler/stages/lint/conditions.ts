// An import can lead to one file in Node and to another in a browser, while one table of hooks serves both. Where
// that happens, the project is linked a second time, to see whether any hook comes out differently.
import { FORGETFUL } from '../../cache/memory.js';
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
  for (const { place, hook, id, module, requires, placement } of implementations())
    add(place, hook, id, module, requires, placement);
  return outcomes;
}

/** The conditions under which one of these imports leads elsewhere. */
function findDiverging(distinct: [string, string, string][], { tsconfig }: LinkInput): string[] {
  const divergesIn = (resolve: Resolver): boolean =>
    distinct.some(([importer, specifier, answer]) => (resolve(importer, specifier) ?? answer) !== answer);
  const open = CHOICES.filter((choice) => !choice.some((name) => tsconfig?.customConditions.includes(name)));
  return open.flat().filter((condition) => divergesIn(createResolver(tsconfig, condition)));
}

function compare(linked: Linked, conditions: string[], input: LinkInput, report: Report): void {
  const { sources, tsconfig } = input;
  const reported = new Set<string>();
  for (const condition of conditions) {
    const resolve = createResolver(tsconfig, condition);
    const usual = outcomesOf(linked);
    const other = outcomesOf(
      link({ ...input, sources: { ...sources, resolve, memory: FORGETFUL } }, createReporter(placesIn(''))),
    );
    for (const [key, { place, outcome }] of other) {
      if (usual.get(key)?.outcome === outcome || reported.has(key)) continue;
      reported.add(key);
      report('conditional-value', place, condition);
    }
  }
}

export function checkConditions(linked: Linked, input: LinkInput, report: Report): void {
  const { sources } = input;
  const { resolutions, files } = sources.snapshot;
  // Only a file that was read can have given a value.
  const followed = [...resolutions.values()].filter(
    ([, specifier, answer]) => specifier !== 'hookc' && !isRelative(specifier) && files.has(answer),
  );
  const distinct = [...new Map(followed.map((each) => [`${each[1]}\0${each[2]}`, each])).values()];
  if (distinct.length === 0) return;
  const { memory } = sources;
  // The snapshot has no answers under other conditions, so these last only as long as the process.
  const conditions = memory.hold('conditions', [linked.versions.setting, distinct.join()], () =>
    findDiverging(distinct, input),
  );
  memory.hold('conditional values', [conditions, linked.versions.linked], () =>
    compare(linked, conditions, input, report),
  );
}
