import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

/** What follows the name of a class, up to its hook method, and whether `new` with no arguments is wrong for it. */
const TYPESCRIPT = [
  ['{ constructor(private rate: number) {}', true],
  ['{ constructor({ rate }: { rate: number }) {}', true],
  ['{ constructor(first = 1, rate: number) {}', true],
  ['{ constructor(rate: number); constructor(rate: string); constructor(rate: number | string) {}', true],
  ['{ constructor() {}', false],
  ['{ constructor(private rate?: number) {}', false],
  ['{ constructor(private rate = 2) {}', false],
  ['{ constructor(rate: number | undefined) {}', false],
  ['{ constructor({ rate }: { rate?: number } = {}) {}', false],
  ['{ constructor(...rates: number[]) {}', false],
  ['{ constructor(); constructor(rate: number); constructor(rate?: number) {}', false],
  ['extends Needy {', true],
  ['extends Heir {', true],
  ['extends Mixin(Needy) {', true],
  ['extends Needy { constructor(...args: [number]) { super(...args); }', true],
  ['extends Needy { constructor() { super(2); }', false],
  ['extends Needy { constructor(rate = 2) { super(rate); }', false],
  ['extends Modest {', false],
  ['extends Modest { constructor(rate: number) { super(rate); }', true],
  ['extends Error {', false],
  ['implements Needy { rate = 2;', false],
];
const JAVASCRIPT = [
  ['{ constructor(rate) { this.rate = rate; }', true],
  ['{ constructor({ rate }) {}', true],
  ['{ constructor(options) { this.rate = options.rate ?? 2; }', true],
  ['{ constructor(options) { this.rate = options?.rate; }', false],
  ['{ constructor(rate) { this.rate = rate || 2; }', false],
  ['{ constructor(options) { this.options = { rate: 2, ...options }; }', false],
  ['{ #log; constructor(log) { this.#log = log; } say() { this.#log?.(); }', false],
  ['{ /** @param {{ at: number }} [rate] */ constructor(rate) { this.kept = rate; }', false],
  ['extends Needy { constructor(rate) { super(rate); }', true],
  ['extends Modest { constructor(rate) { super(rate); }', false],
];

const classes = (cases, prefix) => `
  import { Hook } from 'hookc';
  import { Heir, Mixin, Modest, Needy } from '../../bases.js';
  ${cases.map(([text], at) => `export class ${prefix}${at} ${text}\n@Hook('${prefix}${at}') run() { return 'ran'; } }`).join('\n')}`;
const project = createProject({
  'bases.ts': `
    export class Needy { constructor(public rate: number) {} }
    export class Heir extends Needy {}
    export class Modest { constructor(public rate?: number) {} }
    export const Mixin = (Base: typeof Needy) => class extends Base {};`,
  'modules/tax/typed.ts': `${classes(TYPESCRIPT, 'Typed')}
    export class Statics { constructor(rate: number) {} @Hook('statics') static run() { return 'ran'; } }`,
  'modules/tax/plain.js': classes(JAVASCRIPT, 'Plain'),
});
// Minified, since the error must not depend on the name that a class has at run time.
const { invokeAll, setResolver } = (await project.load(undefined, { minify: true })).registry;

test.each([
  ...TYPESCRIPT.map((each, at) => [`Typed${at}`, ...each]),
  ...JAVASCRIPT.map((each, at) => [`Plain${at}`, ...each]),
])('class %s %s needs a resolver: %s', (name, _, isNeeded) => {
  setResolver(undefined);
  if (isNeeded) expect(() => invokeAll(name)).toThrow(new RegExp(`class ${name} of the module "tax".*setResolver`));
  else expect(invokeAll(name)).toEqual(['ran']);
  setResolver((Class) => new Class({}));
  expect(invokeAll(name)).toEqual(['ran']);
});

test('a static method needs no instance', () => {
  setResolver(undefined);
  expect(invokeAll('statics')).toEqual(['ran']);
});
