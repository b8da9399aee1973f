/** A seeded source of choices, so that every run and every machine measures the same project. */
export function createRandom(seed) {
  let state = seed >>> 0;

  /** A number in [0, 1). The generator is linear congruential, so callers must rely on the high bits, as all here do. */
  function fraction() {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  }

  const below = (limit) => Math.floor(fraction() * limit);
  const pick = (items) => items[below(items.length)];

  function shuffle(items) {
    const shuffled = [...items];
    for (let index = shuffled.length - 1; index > 0; index--) {
      const other = below(index + 1);
      [shuffled[index], shuffled[other]] = [shuffled[other], shuffled[index]];
    }
    return shuffled;
  }

  /** Picks `count` different items without copying the list, which is long at a large scale. */
  function sample(items, count) {
    const chosen = new Set();
    while (chosen.size < Math.min(count, items.length)) chosen.add(pick(items));
    return [...chosen];
  }

  return { below, pick, shuffle, sample };
}
