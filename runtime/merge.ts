type Plain = Record<string, unknown>;

const prototypeOf = Object.getPrototypeOf;

/** Its prototype, if it has one, ends the chain: true of plain objects from any realm. */
const isPlain = (value: unknown): value is Plain => !!value && !prototypeOf(prototypeOf(value) ?? value);

/** Merges a plain `source` into `target`. What is nested is copied, so `target` never shares it with a source. */
export function merge(target: Plain, source: unknown): Plain {
  if (isPlain(source)) {
    for (const key in source) {
      // An own property hides the inherited accessor. Defining it again keeps its value.
      if (key === '__proto__')
        Object.defineProperty(target, key, { writable: true, enumerable: true, configurable: true });
      const old = target[key];
      const value = source[key];
      target[key] = Array.isArray(value)
        ? (Array.isArray(old) ? old : []).concat(value)
        : isPlain(value)
          ? merge(isPlain(old) ? old : {}, value)
          : value;
    }
  }
  return target;
}
