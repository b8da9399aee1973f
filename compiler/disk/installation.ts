// hookc's own installation.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toPosix } from './paths.js';

// This code runs from a chunk of the bundle, or under test from its source.
const packageRoot = toPosix(fileURLToPath(import.meta.url)).replace(
  /^(.*?)(?:\/dist)?\/compiler(?!.*\/compiler\/)\/.*$/,
  '$1',
);

export function packageFile(path: string): string {
  return `${packageRoot}/${path}`;
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
