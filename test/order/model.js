// Random sets of rules, and the sources that give them. One project holds many cases, each on a hook of its own.
import fc from 'fast-check';

const MODULES = ['a', 'b', 'c'];

/** A target is a module, the position of an implementation, or something that does not exist. */
const target = fc.oneof({ weight: 5, arbitrary: fc.nat(6) }, fc.constantFrom(...MODULES, 'absent'));
const targets = fc.array(target, { minLength: 1, maxLength: 2 });
const placement = fc.oneof(
  fc.constant({ first: true }),
  fc.constant({ last: true }),
  { weight: 2, arbitrary: fc.record({ before: targets }) },
  { weight: 2, arbitrary: fc.record({ after: targets }) },
  fc.record({ before: targets, after: targets }),
);
const module = fc.constantFrom(...MODULES);
const arbitraryCase = fc.record({
  implementations: fc.array(fc.record({ module, placement: fc.option(placement, { nil: undefined, freq: 2 }) }), {
    minLength: 2,
    maxLength: 6,
  }),
  overrides: fc.array(fc.record({ author: fc.constantFrom(...MODULES, 'application'), target, placement }), {
    maxLength: 2,
  }),
});

/** Gives each case its hook, its implementations in base order, and its rules in the order in which they apply. */
export function sampleCases(count, seed) {
  return fc.sample(arbitraryCase, { numRuns: count, seed }).map(({ implementations, overrides }, number) => {
    const hook = `h${number}_alter`;
    const items = implementations
      .toSorted((x, y) => x.module.localeCompare(y.module))
      .map(({ module, placement }, at) => ({
        module,
        placement,
        name: `f${number}x${at}`,
        id: `${module}:f${number}x${at}`,
      }));
    const spell = (each) => (typeof each === 'number' ? items[each % items.length].id : each);
    const toRule = (author, subject, { before, after, ...ends }) => ({
      author,
      target: spell(subject),
      // Naming one target on both sides is refused before any ordering.
      placement: {
        ...ends,
        before: before?.map(spell),
        after: after?.map(spell).filter((each) => !before?.map(spell).includes(each)),
      },
    });
    const own = items.flatMap(({ id, placement }) => (placement ? [toRule('own', id, placement)] : []));
    const given = [...MODULES, 'application'].flatMap((author) =>
      overrides
        .filter((each) => each.author === author)
        .map(({ target, placement }) => toRule(author, target, placement)),
    );
    return { hook, items, rules: [...own, ...given] };
  });
}

export function overridesOf(cases, author) {
  return cases.flatMap(({ hook, rules }) =>
    rules.filter((rule) => rule.author === author).map(({ target, placement }) => ({ hook, target, ...placement })),
  );
}

export function sourcesOf(cases) {
  const files = { 'hookc.config.json': { overrides: overridesOf(cases, 'application') } };
  for (const module of MODULES) {
    const lines = cases.flatMap(({ hook, items, rules }) =>
      items
        .filter((item) => item.module === module)
        .map(({ id, name }) => {
          const options = rules.find(({ author, target }) => author === 'own' && target === id)?.placement ?? {};
          return `export const ${name} = implement('${hook}', (log) => log.push('${id}'), ${JSON.stringify(options)});`;
        }),
    );
    files[`modules/${module}/index.ts`] = ["import { implement } from 'hookc';", ...lines].join('\n');
    files[`modules/${module}/module.json`] = { overrides: overridesOf(cases, module) };
  }
  return files;
}

const matching = (items, targets = []) =>
  items.filter(({ id, module }) => targets.includes(id) || targets.includes(module));

/** The pairs of ids, earlier and later, that the last rule of each implementation asks for. */
export function constraintsOf({ items, rules }) {
  return items.flatMap((item) => {
    const { before, after } = rules.findLast(({ target }) => matching([item], [target]).length > 0)?.placement ?? {};
    const others = items.filter((other) => other !== item);
    return [
      ...matching(others, before).map(({ id }) => [item.id, id]),
      ...matching(others, after).map(({ id }) => [id, item.id]),
    ];
  });
}

export function holds(order, constraints) {
  return constraints.every(([earlier, later]) => order.indexOf(earlier) < order.indexOf(later));
}

/** Tries every permutation, so that it shares no idea with the sort under test. */
export function isSatisfiable(testCase) {
  const constraints = constraintsOf(testCase);
  const search = (order, rest) =>
    rest.length === 0
      ? holds(order, constraints)
      : rest.some((id) =>
          search(
            [...order, id],
            rest.filter((other) => other !== id),
          ),
        );
  return search(
    [],
    testCase.items.map(({ id }) => id),
  );
}

/** The order after the moves alone. Undefined where a rule moves several implementations, or one in two ways. */
export function movedOrder({ items, rules }) {
  let order = items.map(({ id }) => id);
  for (const {
    target,
    placement: { first, last, before, after },
  } of rules) {
    if (!target.includes(':') || (before && after)) return undefined;
    const rest = order.filter((id) => id !== target);
    const positions = matching(items, before ?? after)
      .map(({ id }) => rest.indexOf(id))
      .filter((at) => at >= 0);
    const now = order.indexOf(target);
    const to = first
      ? 0
      : last
        ? rest.length
        : before
          ? Math.min(now, ...positions)
          : Math.max(now, ...positions.map((at) => at + 1));
    order = rest.toSpliced(to, 0, target);
  }
  return order;
}
