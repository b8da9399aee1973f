// Written to fit the 300 bytes that a bundle may spend on one hook.
type Plain = Record<string, unknown>;

const prototypeOf = Object.getPrototypeOf;
const isArray = Array.isArray;

/** Its prototype, if it has one, ends the chain: true of plain objects from any realm. */
const isPlain = (value: unknown): boolean => Object(value) === value && !prototypeOf(prototypeOf(value) ?? value);

/**
 * Merges `source` into `target` if both are arrays or both are plain, and otherwise gives what replaces `target`.
 * Arrays and plain objects are copied, so a later merge never changes a source.
 */
export const merge = (target: unknown, source: unknown): unknown => {
  if (isArray(source)) {
    if (!isArray(target)) target = [];
    for (const item of source) (target as unknown[]).push(item);
  } else if (isPlain(source)) {
    if (!isPlain(target)) target = {};
    for (const key in source as Plain) {
      // An own property hides the inherited accessor. Defining it again keeps its value.
      if (key === '__proto__')
        Object.defineProperty(target, key, { writable: true, enumerable: true, configurable: true });
      (target as Plain)[key] = merge((target as Plain)[key], (source as Plain)[key]);
    }
  } else target = source;
  return target;
};
