import { describeApplication } from './application/description.js';
import { moduleFiles } from './application/module-files.js';
import { plainFiles } from './application/plain-files.js';
import { rootFiles } from './application/root-files.js';

export { expectedChecksum } from './application/checksum.js';
export { describeApplication };

/**
 * The files of an application shaped like Drupal core, as `{ 'relative/path': text }`. The same options always give
 * the same files, and `describeApplication` gives their hooks and dispatch order.
 *
 * @param {object} [options]
 * @param {number} [options.scale] A whole number that multiplies the modules, hooks and implementations.
 * @param {number} [options.seed]
 * @param {boolean} [options.plain] Adds five files without hooks to each module.
 * @param {boolean} [options.markers] `false` leaves out `defineHook` and `@Hook`, as a user of another library would.
 */
export function applicationFiles({ scale = 1, seed = 1, plain = false, markers = true } = {}) {
  const { modules, hooks } = describeApplication({ scale, seed });
  const owners = new Map(hooks.map((hook) => [hook.name, hook.owner]));
  const files = { ...rootFiles };
  for (const module of modules) {
    Object.assign(files, moduleFiles(module, { owners, markers }), plain ? plainFiles(module) : {});
  }
  return files;
}
