import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const API = {
  'modules/core/api.ts': `import { defineHook } from 'hookc';
export const userCreated = defineHook<() => void>({ name: 'user.created' });
`,
};

async function hintsOf(files) {
  const { diagnostics } = await createProject({ ...API, ...files }).compile();
  return diagnostics.map(({ hint }) => hint);
}

test('a convention function is told the identifier of the hook, and a marker its name', async () => {
  const hints = await hintsOf({
    'modules/mail/index.ts': `import { implement } from 'hookc';
export function mail_user_created() {}
export const greet = implement('user_created', () => {});
`,
  });
  expect(hints).toEqual(['Did you mean "userCreated"?', 'Did you mean "user.created"?']);
});

test('a module whose name starts with a digit is told a way that works', async () => {
  const files = { 'modules/2fa/index.ts': 'export function _2fa_userCreated() {}' };
  expect(await hintsOf(files)).toEqual([expect.stringContaining('Set "name": "_2fa" in the module.json')]);
  expect(await hintsOf({ ...files, 'modules/2fa/module.json': { name: '_2fa' } })).toEqual([]);
});
