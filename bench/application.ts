import { describeApplication, type Variation } from './application/description.js';
import { moduleFiles, type Helpers } from './application/module-files.js';
import { plainFiles } from './application/plain-files.js';
import { rootFiles, type Files } from './application/root-files.js';

export { expectedChecksum } from './application/checksum.js';
export { describeApplication };

interface FileOptions extends Variation {
  /** Adds five files without hooks to each module. */
  plain?: boolean;
  /** Gives each module a helper file, which its implementations import. */
  helpers?: Helpers;
  /** `false` leaves out `defineHook` and `@Hook`, as a user of another library would. */
  markers?: boolean;
}

/**
 * The files of an application shaped like Drupal core, as `{ 'relative/path': text }`. The same options always give
 * the same files, and `describeApplication` gives their hooks and dispatch order.
 */
export function applicationFiles(options: FileOptions = {}): Files {
  const { scale = 1, seed = 1, plain = false, helpers, markers = true } = options;
  const { modules, hooks } = describeApplication({ scale, seed });
  const owners = new Map(hooks.map((hook) => [hook.name, hook.owner]));
  const files = { ...rootFiles };
  for (const module of modules) {
    Object.assign(files, moduleFiles(module, { owners, markers, helpers }), plain ? plainFiles(module) : {});
  }
  return files;
}
