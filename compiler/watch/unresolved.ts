// An alias or a package name that leads nowhere names no folder to watch. While that may be why a build complains,
// the resolver is asked again now and then.
import { createResolver } from '../disk/resolver.js';
import { usualResolutions } from '../disk/snapshot.js';
import type { Build } from '../pipeline/result.js';

const INTERVAL = 500;

/** Calls `onFound` with the file, once an import that the build could not follow leads to one. */
export function awaitUnresolved(build: Build, onFound: (file: string) => void): NodeJS.Timeout | undefined {
  const snapshot = build.reportedIn.size > 0 ? build.project?.sources.snapshot : undefined;
  const unresolved = snapshot ? usualResolutions(snapshot).filter(([, , answer]) => answer === '') : [];
  if (unresolved.length === 0) return undefined;
  return setInterval(() => {
    const resolve = createResolver(snapshot!.tsconfig);
    for (const [importer, specifier] of unresolved) {
      const file = resolve(importer, specifier);
      if (file !== undefined) onFound(file);
    }
  }, INTERVAL).unref();
}
