import { expect, test } from 'vitest';
import { createProject, orderOf, problemsOf } from '../support/project.js';

const names = Array.from({ length: 400 }, (_, index) => `module${String(index).padStart(3, '0')}`);

function filesOf(name) {
  const helpers = Array.from({ length: 10 }, (_, index) => [
    `modules/${name}/helper${index}.ts`,
    'export const one = 1;',
  ]);
  const hooks = `import { Hook } from 'hookc';\nexport class Hooks { @Hook('cron') run() {} }`;
  return [...helpers, [`modules/${name}/hooks.ts`, hooks]];
}

test('a project that is large enough to be scanned in threads loses no implementation and no error', async () => {
  const project = createProject(Object.fromEntries(names.flatMap(filesOf)));
  const expected = { cron: names.map((name) => `${name}:Hooks.run`) };
  expect(orderOf(await project.compile())).toEqual(expected);
  expect(orderOf(await project.compile())).toEqual(expected);

  const broken = names.filter((_, index) => index % 10 === 9).map((name) => `modules/${name}/hooks.ts`);
  project.write(Object.fromEntries(broken.map((file) => [file, "import { Hook } from 'hookc';\nexport const = 1;"])));
  expect(problemsOf(await project.compile({ cache: false }))).toEqual(
    broken.map((file) => `syntax-error ${file}:2:14`),
  );
});
