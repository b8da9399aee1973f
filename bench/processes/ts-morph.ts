// The yardstick for a build: ts-morph loads and parses the modules' sources, and does nothing that can be turned off.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from 'ts-morph';
import type { Input, Output } from './protocol.js';

const { root }: Input<'ts-morph'> = JSON.parse(process.argv[2]!);
const folder = join(root, 'modules');
const project = new Project({ skipFileDependencyResolution: true, skipLoadingLibFiles: true });

let parsed = 0;
for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
  if (!path.endsWith('.ts')) continue;
  if (project.addSourceFileAtPath(join(folder, path)).compilerNode.statements.length > 0) parsed++;
}

console.log(JSON.stringify({ parsed } satisfies Output<'ts-morph'>));
