import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const project = createProject({}, { from: 'fixtures/cms', link: ['esbuild', '@types/node'] });

test('npm start prints the dispatch order, runs the site, and exits', () => {
  const { status, stdout, stderr } = project.node('start.js');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('user_login (each): mail:mail_user_login → audit:EventLog.loggedIn');
  expect(stdout.match(/(?<=→ )\d{3}/g).join()).toBe('200,200,200,401,200,422,201,200');
});

test.each([undefined, 'minimal'])(
  'under the profile %s it compiles with no warning, and passes tsc',
  async (profile) => {
    expect((await project.compile({ profile })).diagnostics).toEqual([]);
    expect(project.tsc()).toMatchObject({ stdout: '', status: 0 });
  },
);
