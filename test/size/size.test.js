import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const kinds = ['each', 'collect', 'merge', 'first', 'waterfall', 'alter', 'loop', 'wrap'];
const cases = kinds.flatMap((kind) => [false, true].map((async) => ({ kind, async, name: `${kind}_${async}` })));
const lines = (toLine) => cases.map(toLine).join('\n');

const project = createProject({
  'modules/host/api.ts': `import { defineHook } from 'hookc';
    ${lines(({ name, kind, async }) => `export const ${name} = defineHook(${JSON.stringify({ kind, async })});`)}
    export const by_method = defineHook();
    export const keyed = defineHook({ variants: 'keyed_{id}', open: true });`,
  'modules/blog/index.ts': `import { Hook } from 'hookc';
    ${lines(({ name }) => `export function blog_${name}(input: unknown) { console.log(input); }`)}
    export class Hooks { @Hook('by_method') run(input: unknown) { console.log(input); } }`,
});

/** The minified bytes that come from hookc's package, in a bundle that calls one hook. */
async function runtimeBytes(hook) {
  const { metafile } = await project.bundle(`import { ${hook} } from '#hooks'; ${hook}(console.log);`, {
    minify: true,
    metafile: true,
    splitting: false,
  });
  const { inputs } = Object.values(metafile.outputs).find(({ entryPoint }) => entryPoint === 'main.ts');
  const sizes = Object.entries(inputs).filter(([file]) => file.includes('dist/runtime/'));
  return sizes.reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput, 0);
}

test.each(cases.filter(({ kind }) => kind !== 'merge'))(
  'a $kind hook (async: $async) needs no runtime',
  async ({ name }) => {
    expect(await runtimeBytes(name)).toBe(0);
  },
);

test.each(['merge_false', 'merge_true', 'by_method'])('%s needs at most 300 bytes of runtime', async (name) => {
  const bytes = await runtimeBytes(name);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(300);
});

test('the whole runtime is at most 2.5 KB, minified and gzipped', async () => {
  const { code } = await project.bundle("export * from 'hookc/runtime';", { minify: true });
  expect(code).toContain('createLookup');
  expect(gzipSync(code).length).toBeLessThanOrEqual(2500);
});
