import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const HOOKS = {
  one: {},
  two: { kind: 'merge', async: true },
  three: { kind: 'alter', variants: 'three_{key}' },
  four: { kind: 'collect', open: true },
};
const FORMS = ['convention', 'arrow', 'implement', 'method', 'static', 'field'];

// The implementations of all hooks share files, so only what is inside a file can set them apart.
const forEachHook = (code) => Object.keys(HOOKS).map(code).join('\n');
const project = createProject({
  'modules/core/api.ts': `import { defineHook } from 'hookc';
    ${forEachHook((hook) => `export const ${hook} = defineHook<(data: object) => unknown>(${JSON.stringify(HOOKS[hook])});`)}`,
  'modules/a/index.ts': `import { Hook, implement } from 'hookc';
    import { one, two, three, four } from '../core/api.js';
    ${forEachHook(
      (hook) => `
        export function a_${hook}() { return console.log('<${hook} convention>'); }
        export const ${hook}Function = implement(${hook}, () => console.log('<${hook} implement>'), { last: true });
        export class Hooks_${hook} {
          @Hook(${hook}) method() { console.log('<${hook} method>'); }
          @Hook(${hook}) static shared() { console.log('<${hook} static>'); }
          @Hook(${hook}) field = () => console.log('<${hook} field>');
        }`,
    )}`,
  'modules/b/index.ts': forEachHook((hook) => `export const b_${hook} = () => console.log('<${hook} arrow>');`),
});

async function marksIn(entry) {
  const { code } = await project.bundle(entry, { minify: true });
  return [...new Set(code.match(/<\w+ \w+>/g))].sort();
}

test.each(Object.keys(HOOKS))("a bundle that calls %s holds its implementations, and no other hook's", async (hook) => {
  expect(await marksIn(`export { ${hook} } from '#hooks';`)).toEqual(FORMS.map((form) => `<${hook} ${form}>`).sort());
});

test.each(['moduleExists', 'getModuleList', 'hasImplementations', 'getImplementations', 'setResolver', 'tap'])(
  "the registry's %s brings in no implementation",
  async (name) => {
    expect(await marksIn(`export { ${name} } from '#hooks/registry';`)).toEqual([]);
  },
);

test('invokeAll can reach every hook, so it brings in all', async () => {
  expect(await marksIn("export { invokeAll } from '#hooks/registry';")).toHaveLength(
    Object.keys(HOOKS).length * FORMS.length,
  );
});

test('importing generated code builds nothing, so a bundle that calls nothing is empty', async () => {
  const { code } = await project.bundle("import '#hooks'; import '#hooks/registry';", { minify: true });
  expect(code).toBe('');
});
