import { isDeepStrictEqual } from 'node:util';
import type { Build } from '../build.js';
import { createFactsCache } from '../cache/index.js';
import { rootOf, type Options } from '../config/index.js';
import { build, type BuildContext } from '../index.js';
import { watchChanges } from './changes.js';

export interface Watcher {
  /** Stops watching, and waits for a build that is under way. No result comes after it. */
  close(): Promise<void>;
}

/** Milliseconds without an event before a build starts: saving a file is several steps, and it is empty after the first. */
const QUIET = 2;
/** Milliseconds that a steady stream of events can put a build off. */
const LONGEST_WAIT = 200;

function hasSameOutcome(a: Build, b: Build): boolean {
  return isDeepStrictEqual([a.diagnostics, a.project?.files], [b.diagnostics, b.project?.files]);
}

/** Builds now and after each change. Resolves after the first build, when the watchers stand. */
export async function watchBuilds(
  options: Options,
  onBuild: (build: Build) => void,
  context: BuildContext = {},
): Promise<Watcher> {
  const root = rootOf(options);
  const cache = context.cache ?? createFactsCache();
  /** The paths that have changed since the last build began, each with whether that is certain. */
  let changes = new Map<string, boolean>();
  let firstChange = 0;
  let last: Build | undefined;
  let running: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  const watcher = watchChanges(root, (path, isCertain) => {
    if (changes.size === 0) firstChange = performance.now();
    changes.set(path, isCertain || !!changes.get(path));
    schedule();
  });

  function schedule(): void {
    if (isClosed || running || changes.size === 0) return;
    if (timer && performance.now() - firstChange > LONGEST_WAIT) return;
    clearTimeout(timer);
    timer = setTimeout(() => void start(), QUIET);
  }

  async function run(changed: ReadonlyMap<string, boolean>): Promise<void> {
    watcher.begin();
    const result = await build({ ...options, root }, { ...context, cache });
    if (isClosed) return;
    const isNews = !last || [...changed.values()].includes(true) || !hasSameOutcome(last, result);
    last = result;
    try {
      if (isNews) onBuild(result);
    } finally {
      if (!isClosed) watcher.follow(result);
    }
  }

  function start(): Promise<void> {
    const changed = changes;
    changes = new Map();
    timer = undefined;
    running = run(changed).finally(() => {
      running = undefined;
      schedule();
    });
    return running;
  }

  async function close(): Promise<void> {
    isClosed = true;
    clearTimeout(timer);
    watcher.close();
    await running;
  }

  try {
    await start();
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}
