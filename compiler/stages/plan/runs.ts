// Work on all hooks is kept in runs of them, and only the runs that an edit reaches are worked out again.

/** Shorter runs spare more work, but each costs time to store and to recall. */
const AVERAGE_RUN = 8;

/** It goes by the name and not by the position, so that a new hook changes no run but its own. */
function startsRun(name: string): boolean {
  let sum = 0;
  for (let at = 0; at < name.length; at++) sum += name.charCodeAt(at);
  return sum % AVERAGE_RUN === 0;
}

export function toRuns<Item>(sorted: Item[], nameOf: (item: Item) => string): Item[][] {
  const runs: Item[][] = [];
  for (const item of sorted) {
    if (runs.length === 0 || startsRun(nameOf(item))) runs.push([item]);
    else runs.at(-1)!.push(item);
  }
  return runs;
}
