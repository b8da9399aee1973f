import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { KINDS, loadScripted, nameOf, PARALLEL_KINDS, ROUTES, SHAPES, turns } from './scripted.js';

const dispatch = await loadScripted();
const giving = (...values) => values.map((value) => vi.fn(() => value));
const throwing = (error) => () => {
  throw error;
};
const callCounts = (functions) => functions.map(({ mock }) => mock.calls.length);
const SERIES_KINDS = KINDS.filter((kind) => kind !== 'wrap');

describe.each(ROUTES)('through %s', (route) => {
  describe.each([false, true])('async: %s', (async) => {
    /** On an async hook, every other implementation answers late. */
    const run = (kind, behaviours, ...args) => {
      const late =
        (behaviour) =>
        (...given) =>
          turns(1).then(() => behaviour(...given));
      const mixed = behaviours.map((behaviour, at) => (async && at % 2 === 0 ? late(behaviour) : behaviour));
      const result = dispatch(route, { kind, async }, mixed, ...args);
      expect(result instanceof Promise).toBe(async);
      return result;
    };

    test('each calls all in order, and returns nothing', async () => {
      const calls = [];
      const behaviours = [0, 1, 2, 3].map(
        (at) =>
          (...args) =>
            calls.push([at, ...args]),
      );
      expect(await run('each', behaviours, 'a', 'b')).toBeUndefined();
      expect(calls).toEqual([0, 1, 2, 3].map((at) => [at, 'a', 'b']));
    });

    test('collect keeps every result but undefined', async () => {
      expect(await run('collect', giving(null, undefined, [1], 0))).toEqual([null, [1], 0]);
    });

    test('merge goes deep, concatenates arrays, and lets later values win', async () => {
      const date = new Date(0);
      const parts = [
        { list: [1], deep: { a: 1, b: { c: 1 } }, date: { day: 1 }, shape: [1] },
        undefined,
        { list: [[2]], deep: { b: { d: 2 } }, date, shape: { x: 1 } },
        runInNewContext('({ deep: { a: null } })'),
      ];
      const before = structuredClone(parts);
      const result = await run('merge', giving(...parts));
      expect(result).toEqual({ list: [1, [2]], deep: { a: null, b: { c: 1, d: 2 } }, date, shape: { x: 1 } });
      expect(result.date).toBe(date);
      result.shape.x = result.deep.b.c = result.list[0] = 'changed';
      expect(parts).toEqual(before);
    });

    test('merge ignores results that are no plain objects', async () => {
      expect(await run('merge', giving('text', [1], null, new URL('file:///')))).toStrictEqual({});
    });

    test('merge copies an object with no prototype, and keeps an heir of a plain object as it is', async () => {
      const bare = Object.assign(Object.create(null), { b: 2 });
      const heirOfBare = Object.create(Object.assign(Object.create(null), { inherited: 3 }));
      const heir = Object.create({ b: 2 });
      const result = await run('merge', giving({ bare: { a: 1 }, heir: { a: 1 } }, { bare, heirOfBare, heir }));
      expect(result.bare).toStrictEqual({ a: 1, b: 2 });
      expect(result.heirOfBare).toStrictEqual({ inherited: 3 });
      expect(result.heir).toBe(heir);
    });

    test('merge keeps __proto__ and constructor as data', async () => {
      const parts = ['{"__proto__":{"a":1},"constructor":{"prototype":{"a":1}}}', '{"__proto__":{"b":2}}'];
      const result = await run('merge', giving(...parts.map((text) => JSON.parse(text))));
      expect(JSON.stringify(result)).toBe('{"__proto__":{"a":1,"b":2},"constructor":{"prototype":{"a":1}}}');
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect({}.a).toBeUndefined();
    });

    test.each([null, false, 0, ''])('first stops at %j', async (value) => {
      const behaviours = giving(undefined, undefined, value, 'later');
      expect(await run('first', behaviours)).toBe(value);
      expect(callCounts(behaviours)).toEqual([1, 1, 1, 0]);
    });

    test('waterfall threads the first argument, which undefined keeps', async () => {
      const behaviours = [(value, step) => value + step, () => undefined, (value) => value * 10, (value) => [value]];
      expect(await run('waterfall', behaviours, 1, 2)).toEqual([30]);
    });

    test('alter returns its first argument, whatever the implementations return', async () => {
      const data = [];
      expect(await run('alter', [(list) => list.push(1), (list, extra) => list.push(extra)], data, 2)).toBe(data);
      expect(data).toEqual([1, 2]);
    });

    test('loop starts over at each result', async () => {
      const behaviours = giving(undefined, undefined, undefined, undefined);
      behaviours[1].mockReturnValueOnce(false);
      behaviours[2].mockReturnValueOnce(null);
      expect(await run('loop', behaviours)).toBeUndefined();
      expect(callCounts(behaviours)).toEqual([3, 3, 2, 1]);
    });

    test('wrap puts the first outermost, and the core innermost', async () => {
      const layer = (name) =>
        async
          ? (next, text, extra) => next(text + name, extra).then((inner) => `${name}(${inner})`)
          : (next, text, extra) => `${name}(${next(text + name, extra)})`;
      expect(await run('wrap', [...'abcd'].map(layer), (text, extra) => text + extra, '>', '!')).toBe(
        'a(b(c(d(>abcd!))))',
      );
    });

    test('wrap lets an implementation skip or repeat what is inside', async () => {
      const core = vi.fn();
      expect(await run('wrap', [() => 'cached'], core)).toBe('cached');
      expect(core).not.toHaveBeenCalled();
      await run('wrap', [(next) => Promise.all([next(1, 0), next(2, 0)]).length], core);
      expect(core.mock.calls.map(([first]) => first)).toEqual([1, 2]);
    });

    test.each(KINDS)('%s stops at the first error, and passes on the same object', async (kind) => {
      const error = { not: 'an Error' };
      const [later] = giving(undefined);
      await expect(async () => run(kind, [throwing(error), later], later)).rejects.toBe(error);
      expect(later).not.toHaveBeenCalled();
    });
  });

  describe('async', () => {
    test.each(SHAPES.filter(({ async }) => async).map((shape) => [nameOf(shape), shape]))(
      '%s rejects, and never throws',
      async (_name, shape) => {
        const result = dispatch(route, shape, [throwing(new Error('early'))], () => {});
        await expect(result).rejects.toThrow();
      },
    );

    test.each(KINDS)('%s spends no tick on results that are not thenable', async (kind) => {
      const [last] = giving(undefined);
      const behaviours = kind === 'wrap' ? [] : [undefined, undefined, undefined, last];
      const result = dispatch(route, { kind, async: true }, behaviours, kind === 'wrap' ? last : {});
      expect(last).toHaveBeenCalledOnce();
      await result;
    });

    test('awaits any thenable', async () => {
      // oxlint-disable-next-line unicorn/no-thenable
      const thenable = { then: (resolve) => setImmediate(resolve, 'late') };
      expect(await dispatch(route, { kind: 'collect', async: true }, giving(thenable, 'now'))).toEqual(['late', 'now']);
    });

    test('a sync hook hands a promise on as it is', () => {
      const promise = Promise.resolve();
      expect(dispatch(route, { kind: 'first' }, giving(promise))).toBe(promise);
    });
  });

  describe('parallel', () => {
    const shapeOf = (kind, more) => ({ kind, async: true, parallel: true, ...more });
    const after = (count, behaviour) => () => turns(count).then(behaviour);

    test.each([
      ['each', undefined],
      ['collect', [{ at: [0] }, { at: [1] }, { at: [2] }]],
      ['merge', { at: [0, 1, 2] }],
      ['first', { at: [0] }],
    ])('%s starts all at once, and keeps hook order', async (kind, expected) => {
      const behaviours = [0, 1, 2].map((at) => vi.fn(after(3 - at, () => ({ at: [at] }))));
      const result = dispatch(route, shapeOf(kind), behaviours);
      expect(callCounts(behaviours)).toEqual([1, 1, 1]);
      expect(await result).toEqual(expected);
    });

    test('first does not wait for those after the one that answers', async () => {
      expect(await dispatch(route, shapeOf('first'), giving(undefined, 'found', new Promise(() => {})))).toBe('found');
    });

    test.each(PARALLEL_KINDS)('%s leaves no rejection unhandled', async (kind) => {
      const unhandled = vi.fn();
      process.on('unhandledRejection', unhandled);
      const failing = [after(1, throwing('soon')), throwing('at once'), after(4, throwing('late'))];
      for (const shape of [shapeOf(kind), shapeOf(kind, { onError: 'continue' })])
        await Promise.allSettled([dispatch(route, shape, [after(2, () => ({})), ...failing])]);
      await turns(6);
      process.off('unhandledRejection', unhandled);
      expect(unhandled).not.toHaveBeenCalled();
    });
  });

  describe("onError: 'continue'", () => {
    test.each(SHAPES.filter(({ onError }) => onError).map((shape) => [nameOf(shape), shape]))(
      '%s runs the rest, then throws all errors in hook order',
      async (name, shape) => {
        const errors = [new Error('one'), new Error('two')];
        const first = shape.async ? () => turns(1).then(throwing(errors[0])) : throwing(errors[0]);
        const [second, fourth] = giving(undefined, undefined);
        const call = async () => dispatch(route, shape, [first, second, throwing(errors[1]), fourth], {});
        const thrown = await call().catch((error) => error);
        expect(thrown).toBeInstanceOf(AggregateError);
        // Each route has its own hook of this shape, whose name ends differently.
        expect(thrown.message).toMatch(new RegExp(`^hookc: "${name}\\w*" failed in m0:m0_${name}`));
        expect(thrown.message).toContain(`failed in ${thrown.failures.map(({ id }) => id).join(', ')}. See`);
        expect(thrown.failures).toMatchObject([
          { module: 'm0', error: errors[0] },
          { module: route === 'taps' ? '' : 'm2', error: errors[1] },
        ]);
        expect(thrown.errors).toEqual(errors);
        expect(callCounts([second, fourth])).toEqual([1, 1]);
      },
    );

    test.each([
      ['collect', [[1], [3]]],
      ['first', [1]],
      ['waterfall', [3]],
      ['alter', 'given'],
      ['each', undefined],
    ])('the error of %s holds what the others gave', async (kind, result) => {
      const behaviours = [throwing(new Error('lost')), ...giving([1], undefined, [3])];
      const thrown = await dispatch(route, { kind, async: true, onError: 'continue' }, behaviours, 'given').catch(
        (error) => error,
      );
      expect(thrown).toHaveProperty('result', result);
    });

    test('a first result does not hide an earlier error', () => {
      const behaviours = [throwing(new Error('lost')), ...giving('found', 'later')];
      expect(() => dispatch(route, { kind: 'first', onError: 'continue' }, behaviours)).toThrow(AggregateError);
      expect(behaviours[2]).not.toHaveBeenCalled();
    });
  });

  describe.each([false, true])('re-entrant dispatch, async: %s', (async) => {
    test.each(SERIES_KINDS)('%s keeps the state of each call apart', async (kind) => {
      const log = [];
      const inner = [];
      const call = (depth) => dispatch(route, { kind, async }, behaviours, { depth });
      const behaviours = [
        ({ depth }) => void log.push(`enter ${depth}`),
        ({ depth }) => {
          if (depth === 2) return undefined;
          const keep = (result) => void inner.push(result);
          return async ? call(depth + 1).then(keep) : keep(call(depth + 1));
        },
        ({ depth }) => (log.push(`leave ${depth}`), kind === 'loop' ? undefined : { depth }),
      ];
      const outer = await call(0);
      const resultAt = (depth) =>
        kind === 'each' || kind === 'loop' ? undefined : kind === 'collect' ? [{ depth }] : { depth };
      expect([...inner, outer]).toEqual([2, 1, 0].map(resultAt));
      expect(log).toEqual(['enter 0', 'enter 1', 'enter 2', 'leave 2', 'leave 1', 'leave 0']);
    });

    test('wrap keeps the core of each call apart', async () => {
      const call = (depth) => dispatch(route, { kind: 'wrap', async }, behaviours, (inner) => [depth, inner], depth);
      const behaviours = [
        (next, depth) => (depth === 2 ? next('end') : async ? call(depth + 1).then(next) : next(call(depth + 1))),
      ];
      expect(await call(0)).toEqual([0, [1, [2, 'end']]]);
    });
  });
});

describe.each(['dispatcher of none', 'withModules of none'])('with no implementation, through %s', (route) => {
  test.each(SHAPES.map((shape) => [nameOf(shape), shape]))('%s', async (_name, shape) => {
    const args = shape.kind === 'wrap' ? [(...given) => given, 'data', 'extra'] : ['data', 'extra'];
    const expected = { collect: [], merge: {}, waterfall: 'data', alter: 'data', wrap: ['data', 'extra'] }[shape.kind];
    const result = dispatch(route, shape, [throwing(new Error('ran'))], ...args);
    expect(result instanceof Promise).toBe(!!shape.async);
    expect(await result).toEqual(expected);
  });
});
