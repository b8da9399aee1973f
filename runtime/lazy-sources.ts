// Lazy loading of TypeScript ES modules that a loader such as tsx runs. Its `require` compiles a file to CommonJS, so
// the file and all that it imports would run a second time, beside the copies that the application has imported.

type Exports = Record<string, unknown>;

interface Module {
  exports: Exports;
  filename: string;
  _compile(source: string, file: string, format: 'module'): void;
}

/** `node:module`, with the parts that loaders have always relied on. */
export interface Modules {
  new (id: string): Module;
  registerHooks?: unknown;
  createRequire(url: string): (specifier: string) => unknown;
  _load(specifier: string, parent: Module | undefined, ...rest: unknown[]): unknown;
  _resolveFilename(specifier: string, parent: Module | undefined): string;
  _cache: Record<string, unknown>;
}

let count = 0;

/** Runs `source` as the ES module `file`, unless Node already has that one. Either way, gives its exports. */
function evaluate(Module: Modules, file: string, source: string): Exports {
  const module = new Module(file);
  module._compile(source, file, 'module');
  return module.exports;
}

/** An `import` that does not wait, as if from the file `importer`. */
function importFrom(Module: Modules, importer: string, specifier: string): Exports {
  const source = `export * as all from ${JSON.stringify(specifier)};`;
  return evaluate(Module, `${importer}.${count++}.mjs`, source).all as Exports;
}

/** The exports of a file that has been imported. Node looks for it before it reads the source, which here is none. */
function findImported(Module: Modules, file: string): Exports | undefined {
  try {
    return evaluate(Module, file, 'export');
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Makes a file that was compiled to CommonJS the one that a later `import` gets. */
function publish(Module: Modules, file: string, exports: Exports): void {
  const from = `process.getBuiltinModule('node:module')._cache[${JSON.stringify(file)}].exports`;
  const names = Object.keys(exports).map((name) => JSON.stringify(name));
  const lines = names.map((name, at) => `const $${at} = ${from}[${name}]; export { $${at} as ${name} };`);
  evaluate(Module, file, lines.join(''));
}

function asCommonJs(namespace: Exports): Exports {
  const getters = Object.keys(namespace).map((name) => [name, { enumerable: true, get: () => namespace[name] }]);
  return Object.defineProperties({}, { ...Object.fromEntries(getters), __esModule: { value: true } });
}

/** Before Node 22.15 a synchronous import passes the loader by, so `require` is taught what `import` has loaded. */
function requireBeside(Module: Modules, url: string, wanted: string): unknown {
  const { _load: load } = Module;
  Module._load = (specifier, parent, ...rest) => {
    const original = () => load.call(Module, specifier, parent, ...rest);
    if (!parent || !/\.m?tsx?$/.test(parent.filename) || parent.filename.includes('node_modules')) return original();
    let file: string | undefined;
    try {
      file = Module._resolveFilename(specifier, parent);
    } catch {
      // A package may be there for `import` alone.
    }
    const isOwn = specifier.startsWith('.') || /\.[cm]?tsx?$/.test(file ?? '');
    if (file === undefined || !isOwn) return asCommonJs(importFrom(Module, parent.filename, specifier));
    if (file in Module._cache) return original();
    const imported = findImported(Module, file);
    if (imported) return asCommonJs(imported);
    const exports = original() as Exports | undefined;
    if (exports?.__esModule) publish(Module, file, exports);
    return exports;
  };
  try {
    return Module.createRequire(url)(wanted);
  } finally {
    Module._load = load;
  }
}

/** Loads what the file at `url`, whose path is `file`, would import. */
export function importSource(Module: Modules, url: string, file: string, specifier: string): unknown {
  return Module.registerHooks ? importFrom(Module, file, specifier) : requireBeside(Module, url, specifier);
}
