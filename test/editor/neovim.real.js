// A real Neovim, set up by the lines in the manual. `npm run test:neovim` runs it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bin, checkout, createProject, temporaryFolder } from '../support/project.js';
import { crlf } from './client.js';
import { API, COUPON, ROUND, SHOP, TAX, withCrlf } from './shop.js';

const manual = readFileSync(join(checkout, 'docs/editor.md'), 'utf8');
const [present, older] = Array.from(manual.matchAll(/```lua\n(.+?)```/gs), ([, code]) => code);

test('Neovim shows a diagnostic, jumps to the implementations and renames a hook', async () => {
  const project = createProject({
    ...withCrlf(SHOP),
    'init.lua': `if vim.lsp.config then\n${present}else\n${older}end`,
  });
  mkdirSync(project.path('node_modules/.bin'));
  symlinkSync(bin, project.path('node_modules/.bin/hookc'));
  const home = temporaryFolder();
  const places = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [`XDG_${name}_HOME`, home]);
  const script = `lua dofile(${JSON.stringify(join(import.meta.dirname, 'neovim.lua'))})`;
  const { error, status, stderr } = spawnSync('nvim', ['--headless', '-n', '-u', 'init.lua', '-c', script], {
    cwd: project.root,
    env: { ...process.env, ...Object.fromEntries(places) },
    encoding: 'utf8',
    timeout: 170_000,
  });
  expect(error, 'Is nvim on the PATH?').toBe(undefined);
  expect(status, stderr).toBe(0);

  expect(JSON.parse(project.read('seen.json')), stderr).toEqual({
    diagnostic: ['near-miss', 'coupon_pricee'],
    // Neovim sorts them by file.
    implementations: [`${COUPON} coupon_price(`, `${ROUND} up = `, `${TAX} addVat(`].map((start) =>
      expect.stringContaining(start),
    ),
  });
  for (const file of ['main.ts', API, COUPON, TAX, ROUND])
    expect(project.read(file)).toBe(crlf(SHOP[file].replace(/(?<!the )price/g, 'coût')));
  expect((await project.compile()).diagnostics).toEqual([]);
});
