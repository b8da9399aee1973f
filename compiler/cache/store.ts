// The cache on disk. Whatever goes wrong here only costs time, so nothing here throws.
import type * as Crypto from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { removeAbandoned, writeAtomically } from '../disk/atomic.js';
import { packageVersion } from '../disk/installation.js';
import { lazy } from '../disk/lazy.js';
import { statOf } from '../disk/paths.js';

const crypto = lazy<typeof Crypto>('node:crypto');

export const STORES = ['facts', 'stamp'] as const;
export type Store = (typeof STORES)[number];

function digest(content: string | Buffer): string {
  return crypto().createHash('sha1').update(content).digest('hex');
}

/** Named after the project, so that projects can share a folder. */
export function storeFile(cacheDir: string, root: string, store: Store): string {
  return `${cacheDir}/${digest(root).slice(0, 16)}.${store}`;
}

/** Binds the content to this project and this very copy of hookc: two builds from git can share a version number. */
function seal(root: string, content: string | Buffer): string {
  const installed = statOf(fileURLToPath(import.meta.url))?.ctimeMs;
  return JSON.stringify(['hookc', packageVersion(), installed, root, digest(content)]);
}

export function readStore<Content>(cacheDir: string, root: string, store: Store): Content | undefined {
  try {
    const bytes = readFileSync(storeFile(cacheDir, root, store));
    const split = bytes.indexOf('\n');
    const content = bytes.subarray(split + 1);
    return bytes.toString('utf8', 0, split) === seal(root, content)
      ? (JSON.parse(content.toString()) as Content)
      : undefined;
  } catch {
    return undefined;
  }
}

export function writeStore(cacheDir: string, root: string, store: Store, content: unknown): void {
  try {
    const text = JSON.stringify(content);
    writeAtomically([[storeFile(cacheDir, root, store), `${seal(root, text)}\n${text}`]]);
    removeAbandoned(cacheDir);
  } catch {
    // The next build scans again.
  }
}
