import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catalogue } from '../../compiler/diagnostics/catalogue.ts';
import { checkout, createProject } from '../support/project.js';

const page = readFileSync(join(checkout, 'docs/diagnostics.md'), 'utf8');

function severityOf({ severity, isFatal, onlySuspects }) {
  if (severity === 'error') return isFatal ? 'error' : 'lowerable error';
  return onlySuspects ? 'suspicion' : 'warning';
}

test('the docs list exactly the codes of the catalogue, each with its severity, meaning and way out', () => {
  const rows = page.matchAll(/^\| `([\w-]+)` \| (error|lowerable error|warning|suspicion) \| \S.* \| \S.* \|$/gm);
  expect(Array.from(rows, ([, code, severity]) => `${code} ${severity}`).sort()).toEqual(
    Object.entries(catalogue)
      .map(([code, entry]) => `${code} ${severityOf(entry)}`)
      .sort(),
  );
});

test('the terminal shows a diagnostic as the docs do', async () => {
  const { stderr } = await createProject({
    'modules/system/api.ts': "import { defineHook } from 'hookc';\nexport const cron = defineHook();",
    'modules/blog/index.ts': '\n\nexport function blog_corn() {}\n',
  }).command('build');
  expect(stderr).toContain(/```\n([^]*?)```/.exec(page)[1].trimEnd());
});
