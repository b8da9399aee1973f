import type { Timings } from './result.js';

/** Times the stages of one build. */
export interface Clock {
  timings: Timings;
  /** Adds the time since the last lap to a stage. */
  lap(stage: keyof Timings): void;
}

export function createClock(): Clock {
  const timings: Timings = { scan: 0, link: 0, plan: 0, emit: 0, output: 0, total: 0 };
  const start = performance.now();
  const lap = (stage: keyof Timings): void => {
    const total = performance.now() - start;
    timings[stage] += total - timings.total;
    timings.total = total;
  };
  return { timings, lap };
}
