// The other tests of the commands run them in their own process. These show that a real one ends as they say.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { broken, shop } from './shop.js';

test.each([
  [0, 'build --json', shop, { stdout: '{"diagnostics":[]}\n', stderr: '' }],
  [1, 'build', { ...shop, ...broken }, { stdout: '', stderr: expect.stringContaining('Failed with 1 error') }],
  [2, 'biuld', {}, { stdout: '', stderr: expect.stringContaining('There is no command') }],
])('the process ends with %i after "hookc %s"', (status, line, files, output) => {
  expect(createProject(files).cli(...line.split(' '))).toMatchObject({ status, ...output });
});
