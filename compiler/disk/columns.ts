/** A map as JSON can hold it. Two lists are quicker to write and to read than a pair for each of thousands of entries. */
export type Columns<Value> = [keys: string[], values: Value[]];

export function toColumns<Value>(map: Map<string, Value>): Columns<Value> {
  return [[...map.keys()], [...map.values()]];
}

export function fromColumns<Value>([keys, values]: Columns<Value>): Map<string, Value> {
  const map = new Map<string, Value>();
  keys.forEach((key, at) => map.set(key, values[at]!));
  return map;
}
