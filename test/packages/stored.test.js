// fixtures/stored holds a project for each version of the index, with the hookc.index.json and the manifest.json that
// the release of that version wrote. Never edit them: add a folder for a new version.
import { renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';

describe.each([
  [1, ['function', 'convention', 'site', 'method']],
  [2, ['function on steps', 'site', 'convention', 'method']],
])('version %i', (version, steps) => {
  const from = `fixtures/stored/version-${version}`;

  test('its module.json, config and index give the manifest that they gave then, and run', async () => {
    const project = createProject({}, { from });
    renameSync(project.path('shop'), project.path('node_modules/shop'));
    const stored = JSON.parse(project.read('generated/manifest.json'));
    expect((await project.compile()).diagnostics).toEqual([]);
    expect(JSON.parse(project.read('generated/manifest.json'))).toEqual(stored);
    expect(await (await project.load()).hooks.steps()).toEqual(steps);
  });

  test('its package is still packed as it was then', async () => {
    const project = createProject({}, { from: `${from}/shop` });
    const stored = JSON.parse(project.read('hookc.index.json'));
    project.remove('hookc.index.json');
    expect(await project.command('pack', '--strict')).toMatchObject({ status: 0 });
    expect(JSON.parse(project.read('hookc.index.json'))).toEqual(stored);
    expect(stored.version).toBe(version);
  });
});
