import { createRequire } from 'node:module';

/** Loads a dependency at its first use. Most runs need few of them, and loading is much of a small build's time. */
export function lazy<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as Exports);
}
