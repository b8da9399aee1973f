import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Writes `files` to a temporary project that has hookc installed, hands its folder to `use`, and removes it. */
export async function withProject(files, use) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'hookc-bench-')));
  const remove = () => rmSync(root, { recursive: true, force: true });
  // An interrupted run skips `finally`, and the largest project is too big to leave behind.
  process.once('exit', remove);
  try {
    writeFiles(root, files);
    mkdirSync(join(root, 'node_modules'));
    symlinkSync(checkout, join(root, 'node_modules/hookc'), 'junction');
    return await use(root);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

export function writeFiles(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** The ids of the implementations in the project's last build, by hook name and in dispatch order. */
export function builtOrder(root) {
  const { hooks } = JSON.parse(readFileSync(join(root, 'hooks.gen/manifest.json'), 'utf8'));
  return new Map(hooks.map(({ name, implementations }) => [name, implementations.map(({ id }) => id)]));
}
