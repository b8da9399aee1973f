// The deep merge behind hooks of the kind `merge`.
type Plain = Record<string, unknown>;

function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Another realm has an Object.prototype of its own, which is known by ending the chain.
  return Object.getPrototypeOf(prototype) === null;
}

function mergeArrays(target: unknown[], source: unknown[]): unknown[] {
  // One at a time, since spreading a long array into `push` overflows the stack.
  for (const item of source) target.push(item);
  return target;
}

function mergeObjects(target: Plain, source: Plain): Plain {
  for (const key in source) {
    // Assigning to `__proto__` would set the prototype, unless an own property hides that accessor.
    // Defining the property a second time keeps its value.
    if (key === '__proto__') {
      Object.defineProperty(target, key, { writable: true, enumerable: true, configurable: true });
    }
    const value = source[key];
    // Most values are no objects, and replace what is there without a look at it.
    target[key] = typeof value === 'object' ? merge(target[key], value) : value;
  }
  return target;
}

/**
 * Merges `source` into `target` if both are arrays or both are plain, and otherwise gives what replaces `target`.
 * Arrays and plain objects are copied, so a later merge never changes a source.
 */
export function merge(target: unknown, source: unknown): unknown {
  if (Array.isArray(source)) return mergeArrays(Array.isArray(target) ? target : [], source);
  if (isPlain(source)) return mergeObjects(isPlain(target) ? target : {}, source);
  return source;
}
