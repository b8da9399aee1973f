// One generated file: it collects what its code needs, and writes the imports and variables for it.
import type { Source } from '../link/model.js';
import { headerOf } from '../output/ownership.js';
import { createInstances } from './instances.js';
import { createNamer, type Namer } from './names.js';
import { extensionOf, specifierOf, type Target } from './target.js';
import { indent, nameOrString, quote } from './text.js';

export interface FunctionCode {
  name: string;
  /** Without annotations. In TypeScript each is `unknown`, and `signature` gives the real types. */
  parameters: readonly string[];
  async?: boolean;
  body: string[];
  /** Whether the body has no `return`. */
  isVoid?: boolean;
  doc?: string[];
  /** The name to export it under. */
  exportAs?: string;
  /** What callers see: type parameters, parameters and result. */
  signature?: string;
}

export interface GeneratedFile {
  target: Target;
  names: Namer;
  /** This text in TypeScript, nothing in JavaScript. */
  typed(text: string): string;
  /** `(expression as Type)` in TypeScript. `Call` and `Thenable` are declared when they are used. */
  cast(expression: string, type: string): string;
  parameterList(parameters: readonly string[]): string;
  /** The local name of an export of `hookc/runtime`. */
  runtime(name: string, as?: string): string;
  runtimeType(name: string): string;
  /** The local name of a whole generated file, or of `state` or `Declared`. */
  sibling(name: 'state' | 'Declared' | 'hooks' | 'loaders'): string;
  /** The specifier of another generated file, given without its extension. */
  specifier(path: string): string;
  /** The local name of something that a module exports. */
  imported(source: Source, wanted: string): string;
  /** The instance of an imported class of `module`, on which `member` is going to be called. */
  instance(Class: string, module: string, member: string): string;
  /** A variable of the file, one for each `identity`. It is a `var` with no value, so it works in an import cycle. */
  variable(identity: string, wanted: string, type: () => string): string;
  add(lines: string[]): void;
  addFunction(code: FunctionCode): void;
  /** The file, and for JavaScript its declarations, by path. */
  render(): [path: string, text: string][];
}

const LOCAL_TYPES: Record<string, string> = {
  Call: 'type Call = (...args: unknown[]) => unknown;',
  Thenable: 'type Thenable = { then?: unknown } | undefined;',
};
const SIBLINGS = {
  state: ['state', 'import { state }'],
  Declared: ['types', 'import type { Declared }'],
  loaders: ['loaders', 'import * as loaders'],
  hooks: ['index', 'import * as hooks'],
} as const;

export function preamble(path: string): string[] {
  return [headerOf(path), '/* eslint-disable */'];
}

/** `stem` is the path inside `out`, without its extension. `isPublic` files of JavaScript get declarations. */
export function createFile(stem: string, target: Target, isPublic = false): GeneratedFile {
  const path = stem + extensionOf(target);
  const names = createNamer();
  const instances = createInstances(names);
  const runtime = new Set<string>();
  const runtimeTypes = new Set<string>();
  const siblings = new Set<keyof typeof SIBLINGS>();
  const localTypes = new Set<string>();
  const imports = new Map<string, { source: Source; locals: Map<string, string> }>();
  const variables = new Map<string, [name: string, type: () => string]>();
  const blocks: string[] = [];
  const declarations: string[] = [];

  const typed = (text: string): string => {
    if (target.typescript && text.includes('Call')) localTypes.add('Call');
    return target.typescript ? text : '';
  };
  const specifier = (other: string): string =>
    specifierOf(target, path, `${target.out}/${other}${extensionOf(target)}`);
  const parameterList = (parameters: readonly string[]): string =>
    parameters.map((name) => name + typed(name.startsWith('...') ? ': unknown[]' : '?: unknown')).join(', ');

  const renderImports = (withValues: boolean, withTypes: boolean): string[] => {
    const lines = [];
    if (withValues && runtime.size > 0)
      lines.push(`import { ${[...runtime].sort().join(', ')} } from 'hookc/runtime';`);
    if (withTypes && runtimeTypes.size > 0)
      lines.push(`import type { ${[...runtimeTypes].sort().join(', ')} } from 'hookc/runtime';`);
    // Before any module's file, so that they are ready when one of those calls a hook while it is being imported.
    for (const [name, [other, clause]] of Object.entries(SIBLINGS)) {
      const isWanted = siblings.has(name as keyof typeof SIBLINGS) && (name === 'Declared' ? withTypes : withValues);
      if (isWanted) lines.push(`${clause} from ${quote(specifier(other))};`);
    }
    for (const { source, locals } of withValues ? imports.values() : []) {
      const list = [...locals].map(([name, local]) => (name === local ? name : `${nameOrString(name)} as ${local}`));
      if (withTypes && /\.m?jsx?$/.test(source.from) && !source.isPackage)
        lines.push('// @ts-ignore: JavaScript may have no types.');
      lines.push(
        `import { ${list.join(', ')} } from ${quote(source.isPackage ? source.from : specifierOf(target, path, source.from))};`,
      );
    }
    return lines;
  };
  const assemble = (sections: string[]): string => `${sections.filter(Boolean).join('\n\n')}\n`;

  return {
    target,
    names,
    typed,
    parameterList,
    specifier,
    cast(expression, type) {
      if (!target.typescript) return expression;
      if (type === 'Thenable') localTypes.add(type);
      return `(${expression} as ${typed(type)})`;
    },
    runtime(name, as = name) {
      runtime.add(as === name ? name : `${name} as ${as}`);
      return as;
    },
    runtimeType(name) {
      runtimeTypes.add(name);
      return name;
    },
    sibling(name) {
      siblings.add(name);
      return name;
    },
    imported(source, wanted) {
      if (!imports.has(source.from)) imports.set(source.from, { source, locals: new Map() });
      const { locals } = imports.get(source.from)!;
      if (!locals.has(source.name)) locals.set(source.name, names.claim(wanted));
      return locals.get(source.name)!;
    },
    instance(Class, module, member) {
      runtime.add('instance');
      siblings.add('state');
      typed('Call');
      return instances.of(Class, module, member);
    },
    variable(identity, wanted, type) {
      if (!variables.has(identity)) variables.set(identity, [names.claim(wanted), type]);
      return variables.get(identity)![0];
    },
    add: (lines) => void blocks.push(lines.join('\n')),
    addFunction({ name, parameters, async, body, isVoid, doc = [], exportAs, signature }) {
      const result = isVoid ? 'void' : 'unknown';
      const keyword = exportAs === name ? 'export ' : '';
      const alias =
        exportAs === undefined || exportAs === name ? [] : [`export { ${name} as ${nameOrString(exportAs)} };`];
      const overload = signature !== undefined && target.typescript ? [`${keyword}function ${name}${signature};`] : [];
      const head = `${keyword}${async ? 'async ' : ''}function ${name}(${parameterList(parameters)})${typed(async ? `: Promise<${result}>` : `: ${result}`)} {`;
      blocks.push([...doc, ...overload, head, ...indent(body), '}', ...alias].join('\n'));
      if (signature !== undefined && !target.typescript)
        declarations.push([...doc, `${keyword}declare function ${name}${signature};`, ...alias].join('\n'));
    },
    render() {
      const slots = [...variables.values()].map(
        ([name, type]) => `var ${name}${target.typescript ? typed(`: ${type()} | undefined`) : ''};`,
      );
      const head = [
        ...preamble(path),
        ...(target.typescript ? [] : ['// @ts-nocheck']),
        ...renderImports(true, target.typescript),
      ];
      const types = [...localTypes].sort().map((name) => LOCAL_TYPES[name]);
      const code = assemble([
        head.join('\n'),
        types.join('\n'),
        [...slots, ...instances.render(target.typescript)].join('\n'),
        ...blocks,
        blocks.length > 0 ? '' : 'export {};',
      ]);
      if (target.typescript || !isPublic) return [[path, code]];
      const declared = assemble([
        [...preamble(`${stem}.d.ts`), ...renderImports(false, true)].join('\n'),
        ...declarations,
        'export {};',
      ]);
      return [
        [path, code],
        [`${stem}.d.ts`, declared],
      ];
    },
  };
}
