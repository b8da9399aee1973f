import { createRequire } from 'node:module';

function load(name: string): unknown {
  try {
    return createRequire(import.meta.url)(name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw error;
    const problem = `hookc needs a Node that can require an ES module, and this one (${process.version}) cannot.`;
    throw new Error(`${problem} Use 20.19 or a later 20, or 22.12 and up.`, { cause: error });
  }
}

/** Loads a dependency at its first use. Most runs need few of them, and loading is much of a small build's time. */
export function lazy<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => (loaded ??= load(name) as Exports);
}
