// What every bundler plugin does: compile, resolve `#hooks`, and erase markers.
import { posix } from 'node:path';
import type { Build } from '../build.js';
import { createFactsCache } from '../cache/index.js';
import type { Options } from '../config/index.js';
import { extensionOf } from '../emit/target.js';
import { isInside, parentOf, statOf, toPosix } from '../files/paths.js';
import { build } from '../index.js';
import { eraseMarkers } from '../link/erase.js';
import { isGeneratedSpecifier, isRelative } from '../link/resolve.js';
import { scan } from '../scan/index.js';
import { mayHoldMarkers } from '../scan/prefilter.js';

/** The config's keys, plus `root` and `profile`. */
export type PluginOptions = Omit<Options, 'write'>;

export const SOURCE_FILE = /\.(?:m?[jt]s|[jt]sx)$/;

export interface Core {
  compile(): Promise<Build>;
  /** The file behind `#hooks…`, or behind an import in generated code. Undefined for any other import. */
  resolve(specifier: string, importer: string | undefined): string | undefined;
  /** A file's text without hookc's markers. Undefined if it has none. */
  erase(file: string, text: string): string | undefined;
}

export function createCore(options: PluginOptions): Core {
  const cache = createFactsCache();
  let project: Build['project'];

  /** Generated code may name a `.ts` file by its `.js` output, which not every bundler follows. */
  const resolveSource = (path: string): string | undefined => {
    const source = path.replace(/\.(m?)js$/, '.$1ts');
    const candidates = project!.target.typescript ? [source, `${source}x`, path] : [decodeURIComponent(path)];
    return candidates.find((file) => project!.modules.isScanned(file) || statOf(file)?.isFile());
  };

  return {
    async compile() {
      const result = await build(options, { cache });
      project = result.project ?? project;
      return result;
    },
    resolve(specifier, importer = '') {
      if (!project) return undefined;
      const { target } = project;
      if (isGeneratedSpecifier(specifier))
        return `${target.out}/${specifier.slice('#hooks/'.length) || 'index'}${extensionOf(target)}`;
      const isGenerated = isRelative(specifier) && isInside(target.out, toPosix(importer));
      return isGenerated ? resolveSource(posix.join(parentOf(toPosix(importer)), specifier)) : undefined;
    },
    erase(path, text) {
      const file = toPosix(path);
      if (!project || isInside(project.target.out, file) || !mayHoldMarkers(text)) return undefined;
      if (file.includes('/node_modules/') && !project.modules.moduleOf(file)) return undefined;
      // The text is scanned anew: another plugin may have changed it, or the user may have, since the build began.
      return eraseMarkers(file, text, scan(file, text), project.linked.markers);
    },
  };
}
