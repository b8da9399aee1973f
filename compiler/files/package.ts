// hookc's own installation.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toPosix } from './paths.js';

const here = toPosix(fileURLToPath(import.meta.url));
const packageRoot = here.slice(0, here.lastIndexOf('/dist/'));

export function packageFile(path: string): string {
  return `${packageRoot}/${path}`;
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
