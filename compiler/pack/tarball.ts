// An index that stays out of the tarball is found missing only by the package's users.
import picomatch from 'picomatch';
import type { Report } from '../diagnostics/reporter.js';
import { statOf } from '../disk/paths.js';
import { readText } from '../disk/text.js';
import { INDEX_NAME } from '../packages/format.js';
import type { PackageJson } from '../packages/package-json.js';

/** Both `files` and ignore files go by the last pattern that fits. */
function selectsIndex(patterns: unknown[]): boolean {
  const last = patterns.map(String).findLast((pattern) => {
    const glob = pattern.trim().replace(/^!?(?:\.?\/)?/, '');
    return glob !== '' && picomatch.isMatch(INDEX_NAME, glob);
  });
  return last !== undefined && !last.startsWith('!');
}

export function checkTarball(root: string, manifest: PackageJson, report: Report): void {
  if (manifest.private === true) return;
  const problem = `${INDEX_NAME} would be left out of the published package.`;
  if (Array.isArray(manifest.files)) {
    const place = { file: `${root}/package.json`, keys: ['files'] };
    if (!selectsIndex(manifest.files)) report('pack-failed', place, problem, `Add "${INDEX_NAME}" to "files".`);
    return;
  }
  const file = [`${root}/.npmignore`, `${root}/.gitignore`].find((candidate) => statOf(candidate)?.isFile());
  if (file && selectsIndex(readText(file).split('\n')))
    report(
      'pack-failed',
      { file },
      problem,
      `List what to publish under "files" in package.json, with "${INDEX_NAME}".`,
    );
}
