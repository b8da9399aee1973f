// The bundler knows the project by another path than its real one. Windows has more ways to that: see test/windows.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { createProject, temporaryFolder } from '../support/project.js';
import { COUNTED, expectEachOnce, expectEachServedOnce } from './counted.js';
import { drivers } from './drivers.js';

function createLinked() {
  const project = createProject(COUNTED);
  const root = join(temporaryFolder(), 'link');
  symlinkSync(project.root, root, 'junction');
  return { ...project, root };
}

test.each(Object.keys(drivers))('%s bundles each module once through a link', (name) =>
  expectEachOnce(name, createLinked()),
);

test.each(['webpack', 'rspack'])('%s does so if it does not follow the link', (name) =>
  expectEachOnce(name, createLinked(), { resolve: { symlinks: false, extensionAlias: { '.js': ['.js', '.ts'] } } }),
);

test.each([false, true])("Vite's dev server does so, with preserveSymlinks %s", (preserveSymlinks) =>
  expectEachServedOnce(createLinked(), { resolve: { preserveSymlinks } }),
);
