// Generated code comes in parts, each of which is worked out only if someone wants its text.
import type { Plain } from '../../cache/memory.js';

export type Texts = [path: string, text: string][];

export interface Part {
  /** Parts of one name and one stamp have the same files. */
  stamp: string;
  /** By path inside `out`. */
  texts(): Texts;
  /** The same, but they are not kept for the next call. */
  peek(): Texts;
  /** Whether `texts` has them at hand. */
  isReady(): boolean;
}

/** By name, in the order in which they must be written. */
export type Parts = Map<string, Part>;

/** `basis` is all that the texts depend on. */
export function createPart(basis: Plain[], render: () => Texts): Part {
  let state: Texts | (() => Texts) = render;
  const peek = (): Texts => (typeof state === 'function' ? state() : state);
  return { stamp: basis.join(' '), peek, texts: () => (state = peek()), isReady: () => typeof state !== 'function' };
}

/** The generated files, by path inside `out`. */
export interface Files {
  paths: string[];
  has(path: string): boolean;
  get(path: string): string | undefined;
}

/** The files of some parts as an earlier build wrote them. */
export interface Copies {
  pathsOf(part: string): string[] | undefined;
  /** Undefined if the file no longer has that text. */
  read(path: string): string | undefined;
}

/** A part with copies is worked out only if one that is wanted has been lost. */
export function filesOf(parts: Parts, copies?: Copies): Files {
  const byPath = new Map<string, Part>();
  for (const [name, part] of parts)
    for (const path of copies?.pathsOf(name) ?? part.texts().map(([each]) => each)) byPath.set(path, part);
  const get: Files['get'] = (path) => {
    const part = byPath.get(path);
    const copy = part && !part.isReady() ? copies?.read(path) : undefined;
    return copy ?? part?.texts().find(([each]) => each === path)?.[1];
  };
  return { paths: [...byPath.keys()], has: (path) => byPath.has(path), get };
}

/** Whether two builds generate the same, but for the part that is named. */
export function isSameCode(a: Parts = new Map(), b: Parts = new Map(), except?: string): boolean {
  const isSame = ([name, part]: [string, Part]): boolean =>
    name === except || part === b.get(name) || part.texts().join('\0') === b.get(name)?.texts().join('\0');
  return a.size === b.size && [...a].every(isSame);
}
