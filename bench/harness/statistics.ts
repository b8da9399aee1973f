export interface Summary {
  figure: number;
  median: number;
  upper: number;
  /** Whether the subject was still getting faster when its warm-up had to end. */
  isUnsteady?: boolean;
}

/**
 * Sums up repeated measurements. `figure`, which all ratios use, is the lower quartile: other work on the machine only
 * ever adds time, so it is steadier than the median, and unlike the minimum it does not rest on one lucky sample.
 */
export function summarise(samples: number[]): Summary {
  const sorted = samples.toSorted((left, right) => left - right);
  return { figure: quantile(sorted, 0.25), median: quantile(sorted, 0.5), upper: quantile(sorted, 0.75) };
}

/** Whether the last four times gained less than 2% on the best before them. Noise only adds time, so it cannot gain. */
export function isSteady(times: number[]): boolean {
  const earlier = times.slice(0, -4);
  return earlier.length > 0 && Math.min(...times.slice(-4)) > Math.min(...earlier) * 0.98;
}

function quantile(sorted: number[], fraction: number): number {
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)]!;
  return below + (sorted[Math.ceil(position)]! - below) * (position % 1);
}

/**
 * Takes one sample of each subject per round, so that a slow spell hits all alike, and starts each round one subject
 * later, so that none always goes first. Returns each subject's samples.
 */
export async function interleave<Subject>(
  subjects: Subject[],
  rounds: number,
  measure: (subject: Subject) => number | Promise<number>,
): Promise<number[][]> {
  const samples = subjects.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const index = (round + turn) % subjects.length;
      samples[index]!.push(await measure(subjects[index]!));
    }
  }
  return samples;
}
