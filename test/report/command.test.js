import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { broken, shop } from '../cli/shop.js';
import { checkout, createProject } from '../support/project.js';
import { report } from './read.js';

test('report writes one page, which is the same wherever the project lies', async () => {
  const project = createProject({ ...shop, 'package.json': { name: 'shop' } });
  const { status, stdout, html } = await report(project);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Reported 5 modules, 7 hooks, 8 implementations in .* \(wrote hookc-report.html\)\n$/);
  expect(html).not.toContain(project.root);
  expect(html).not.toContain(checkout);
  expect(existsSync(project.path('hooks.gen'))).toBe(false);

  const other = createProject({ ...shop, 'package.json': { name: 'shop' } });
  const json = await project.command('report', '--root', other.root, '--output', 'hookc-report.html', '--json');
  expect(JSON.parse(json.stdout)).toEqual({ file: project.path('hookc-report.html'), diagnostics: [] });
  expect(project.read('hookc-report.html')).toBe(html);
});

test('it replaces no file that is not a report', async () => {
  const project = createProject({ ...shop, 'index.html': '<p>Mine.</p>' });
  expect(await project.command('report', '-o', 'index.html')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is no hookc report'),
  });
  expect(project.read('index.html')).toBe('<p>Mine.</p>');
  expect(await project.command('report', '-o', 'modules')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is a folder'),
  });
  expect(await project.command('report', '-o', 'index.html/report.html')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: index.html\/report.html could not be written: .*\n {2}hint: .*\n$/),
  });
});

test('a project with errors gets a report that shows them, with signatures and calls', async () => {
  const project = createProject({
    ...shop,
    ...broken,
    'modules/x/module.json': { dependencies: ['y', 'absent'] },
    'modules/y/module.json': { dependencies: ['x'] },
    'main.ts': "import { price } from '#hooks';\nprice(1);",
    'deep.js': `import '#hooks';\nexport const deep = ${'['.repeat(20_000)}${']'.repeat(20_000)};`,
  });
  const { status, data, hooks } = await report(project);
  expect(status).toBe(1);
  expect(data.diagnostics.map(({ code }) => code).sort()).toEqual([
    'dependency-cycle',
    'missing-dependency',
    'syntax-error',
  ]);
  expect(hooks.price).toMatchObject({
    signature: { dispatcher: 'price(cents: number): number' },
    calls: [{ file: 'main.ts', line: 2 }],
  });
  expect(data.graph.arrows.map(({ from, to }) => `${from} ${to}`).sort()).toEqual(['tax shop', 'x y', 'y x']);
});
