// Random programs whose files import each other, read those imports as they load, and fire and implement hooks.
import fc from 'fast-check';

const HOOKS = ['first', 'second', 'third'];
/** How a file uses another. Only `later` waits until a function is called. */
const USES = {
  later: () => [],
  read: (name) => [`${name}.value`],
  base: (name) => [`new (class extends ${name}.Base {})().value`],
  call: (name) => [`${name}.compute()`],
  helper: (name) => [`helper_${name}()`],
};

/** With a static import beside a dynamic one, a bundler makes a chunk that they share. */
const both = (start, other) => `import { report as first } from '${start}';
  export const report = async () => [first(), (await import('${other}')).report()];`;
const MAINS = {
  static: (start) => `export { report } from '${start}';`,
  dynamic: (start) => `export const report = async () => (await import('${start}')).report();`,
  both,
  barrel: (_, other) => both('./barrel.js', other),
};

const file = fc.record({
  uses: fc.array(fc.record({ of: fc.nat(), how: fc.constantFrom(...Object.keys(USES)), isDirect: fc.boolean() }), {
    maxLength: 3,
  }),
  fires: fc.subarray(HOOKS, { maxLength: 2 }),
  implements: fc.subarray(HOOKS, { maxLength: 2 }),
  firesByName: fc.boolean(),
  hooksFirst: fc.boolean(),
});
const program = fc.record({
  files: fc.array(file, { minLength: 3, maxLength: 7 }),
  entry: fc.nat(),
  other: fc.nat(),
  way: fc.constantFrom('itself', ...Object.keys(MAINS)),
  isQuiet: fc.nat(4).map((number) => number === 0),
});

export function samplePrograms(count, seed) {
  return fc.sample(program, { numRuns: count, seed });
}

function sourceOf({ uses, fires, implements: implemented, firesByName, hooksFirst }, at, isQuiet) {
  // A file imports only earlier ones, so every cycle runs through the hooks.
  const used = (at === 0 ? [] : uses).map((use, index) => ({ ...use, name: `use${index}`, of: use.of % at }));
  const imports = used.map(
    ({ name, of, isDirect }) =>
      `import { value as ${name}_value, Base as ${name}_Base, compute as ${name}_compute, report as ${name}_report } from '../m${of}/${isDirect ? 'code' : 'index'}.js';`,
  );
  const dispatchers = firesByName
    ? "import { invokeAll } from '#hooks/registry';"
    : `import { ${fires} } from '#hooks';`;
  if (fires.length > 0) imports[hooksFirst ? 'unshift' : 'push'](dispatchers);
  const reads = isQuiet
    ? []
    : used.flatMap(({ name, how }) => USES[how](name)).map((read) => read.replace(/(use\d)\./, '$1_'));
  const results = [
    'value',
    ...used.map(({ name }) => `${name}_report()`),
    ...fires.map((hook) => (firesByName ? `invokeAll('${hook}')` : `${hook}()`)),
  ];
  return [
    ...imports,
    ...used.map(({ name }) => `function helper_${name}() { return ${name}_value; }`),
    `export const value = ['m${at}', ${reads}].map(String).join('+');`,
    'export class Base { value = value; }',
    'export function compute() { return value.toUpperCase(); }',
    `export const report = () => [${results}];`,
    ...implemented.map((hook) => `export const m${at}_${hook} = () => value;`),
  ].join('\n');
}

/** The files of a program, and the one to load. That exports `report`, which gives every value that it can reach. */
export function filesOf({ files, entry, other, way, isQuiet }) {
  const start = `modules/m${entry % files.length}/code.js`;
  const sources = files.flatMap((each, at) => [
    [`modules/m${at}/code.js`, sourceOf(each, at, isQuiet)],
    [`modules/m${at}/index.js`, "export { value, Base, compute, report } from './code.js';"],
  ]);
  const definitions = HOOKS.map((hook) => `export const ${hook} = defineHook({ kind: 'collect' });`);
  return {
    entry: way === 'itself' ? start : 'main.js',
    files: {
      ...Object.fromEntries(sources),
      'package.json': { type: 'module', imports: { '#hooks': './hooks.gen/index.js', '#hooks/*': './hooks.gen/*.js' } },
      'modules/api/index.js': ["import { defineHook } from 'hookc';", ...definitions].join('\n'),
      'barrel.js': `export * from './${start}';`,
      'main.js': MAINS[way]?.(`./${start}`, `./modules/m${other % files.length}/index.js`) ?? '',
    },
  };
}

/** An event emitter in place of the generated code, and a file that adds the listeners. */
export function emitterOf({ files }) {
  const listeners = files.flatMap((each, at) =>
    each.implements.map(
      (hook) => `import { m${at}_${hook} } from './modules/m${at}/code.js';\non('${hook}', m${at}_${hook});`,
    ),
  );
  return {
    'hooks.gen/registry.js': `const listeners = [];
      export const on = (hook, listener) => listeners.push({ hook, listener });
      export const invokeAll = (name) => listeners.filter(({ hook }) => hook === name).map(({ listener }) => listener());`,
    'hooks.gen/index.js': `import { invokeAll } from './registry.js';
      ${HOOKS.map((hook) => `export const ${hook} = () => invokeAll('${hook}');`).join('\n')}`,
    'listeners.js': ["import { on } from '#hooks/registry';", ...listeners].join('\n'),
  };
}
