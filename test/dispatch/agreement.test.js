// Dispatch is written twice, as generated code and in the runtime. Nobody may be able to tell which one ran.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actOut, arbitrarySteps, loadScripted, nameOf, outcomeOf, ROUTES, SHAPES } from './scripted.js';

const plain = await loadScripted();
const traced = await loadScripted({ trace: true });

const values = fc.oneof(
  fc.constantFrom(null, 0, false, 'text'),
  fc.record({ list: fc.array(fc.nat(9), { maxLength: 2 }), deep: fc.record({ at: fc.nat(9) }) }, { requiredKeys: [] }),
);

/** A wrapper that has no value of its own to give calls `next`. */
function asWrapper(behaviour, async) {
  return (next, ...args) => {
    const decide = (value) => (value === undefined ? next(args, 'passed') : value);
    const value = behaviour(...args);
    return async && value instanceof Promise ? value.then(decide) : decide(value);
  };
}

async function observe(dispatch, route, shape, steps) {
  const log = [];
  const behaviours = actOut(steps, log);
  const call =
    shape.kind === 'wrap'
      ? () =>
          dispatch(
            route,
            shape,
            behaviours.map((each) => asWrapper(each, shape.async)),
            (...args) => args,
            1,
            2,
          )
      : () => dispatch(route, shape, behaviours, 1, 2);
  return { ...(await outcomeOf(call, shape.async)), log };
}

test.each(SHAPES.map((shape) => [nameOf(shape), shape]))('every route agrees on %s', (_name, shape) => {
  const delays = shape.async ? fc.constantFrom(undefined, 0, 1, 2, 3) : fc.constant(undefined);
  const property = fc.asyncProperty(arbitrarySteps(values, delays), async (steps) => {
    const expected = await observe(plain, 'dispatcher', shape, steps);
    for (const route of ROUTES.slice(1)) expect(await observe(plain, route, shape, steps), route).toEqual(expected);
    for (const route of ['dispatcher', 'taps'])
      expect(await observe(traced, route, shape, steps), `traced ${route}`).toEqual(expected);
    for (const whose of ['one', 'async functions']) {
      const compiled = await observe(plain, `dispatcher of ${whose}`, shape, steps);
      expect(await observe(plain, `withModules of ${whose}`, shape, steps), whose).toEqual(compiled);
    }
  });
  return fc.assert(property, { seed: 1, numRuns: 100 });
});
