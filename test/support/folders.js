import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders = [];

/** An empty folder that is removed when the test file ends. */
export function temporaryFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), 'hookc-test-'))));
  return folders.at(-1);
}

export function removeTemporaryFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}
