// One generated file: it collects its code, and writes the imports and variables that the code needs.
import { headerOf } from '../../disk/ownership.js';
import { createImports, type Imports } from './imports.js';
import { createInstances } from './instances.js';
import { extensionOf } from './layout.js';
import { createNamer, type Namer } from './names.js';
import type { Target } from './target.js';
import { indent, nameOrString, quote } from './text.js';

export interface FunctionCode {
  name: string;
  /** Without annotations. In TypeScript each is `unknown`, and `signature` gives the real types. */
  parameters: readonly string[];
  async?: boolean;
  body: string[];
  /** Whether the body has no `return`. */
  isVoid?: boolean;
  /** From `docComment`. */
  doc?: string;
  /** The name to export it under. */
  exportAs?: string;
  /** What callers see: type parameters, parameters and result. */
  signature?: string;
}

/** What callers see of a function. */
export type Face = Pick<FunctionCode, 'exportAs' | 'doc' | 'signature'>;

export interface GeneratedFile extends Imports {
  target: Target;
  names: Namer;
  /** This text in TypeScript, nothing in JavaScript. `Call` and `Thenable` are declared when they are used. */
  typed(text: string): string;
  /** `(expression as Type)` in TypeScript. */
  cast(expression: string, type: string): string;
  parameterList(parameters: readonly string[]): string;
  /** The instance of a class of `module`, on which `member` is going to be called. */
  instance(Class: string, module: string, member: string): string;
  /** A variable of the file, one for each `identity`. It is a `var` with no value, so it works in an import cycle. */
  variable(identity: string, wanted: string, type: () => string): string;
  /** A call of `require` with this quoted specifier. */
  require(specifier: string): string;
  /** Exports a function of another generated file. Its face is asked for if JavaScript needs a declaration of it. */
  passOn(stem: string, face: () => Face, name: string): void;
  add(lines: string[]): void;
  addFunction(code: FunctionCode): void;
  code(): string;
  /** The file, and for JavaScript its declarations, by path. */
  render(): [path: string, text: string][];
}

const LOCAL_TYPES = [
  ['Call', 'type Call = (...args: unknown[]) => unknown;'],
  ['Thenable', 'type Thenable = { then?: unknown } | undefined;'],
] as const;

export function preamble(path: string): string[] {
  return [headerOf(path), '/* eslint-disable */'];
}

function assemble(sections: string[]): string {
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/**
 * `stem` is the path inside `out`, without its extension. A `public` file of JavaScript gets declarations. A `script`
 * is JavaScript in any project, names files as they are, and has its extension in `stem`.
 */
export function createFile(stem: string, given: Target, role?: 'public' | 'script'): GeneratedFile {
  const target: Target = role === 'script' ? { ...given, importExtension: 'ts' } : given;
  const typescript = target.typescript && role !== 'script';
  const hasDeclarations = role === 'public' && !typescript;
  const path = role === 'script' ? stem : stem + extensionOf(target);
  const names = createNamer();
  const imports = createImports(path, target, names);
  const instances = createInstances(names);
  const annotations = new Set<string>();
  const variables = new Map<string, [name: string, type: () => string]>();
  const blocks: string[] = [];
  const declarations: string[] = [];
  const passedOn: string[] = [];
  let requires = false;

  const typed = (text: string): string => (typescript && annotations.add(text) ? text : '');
  const parameterList = (parameters: readonly string[]): string =>
    parameters.map((name) => (typescript ? name + (name[0] === '.' ? ': unknown[]' : '?: unknown') : name)).join(', ');

  const exporting = (name: string, exportAs: string | undefined): [keyword: string, alias: string] => {
    if (exportAs === name) return ['export ', ''];
    return ['', exportAs === undefined ? '' : `\nexport { ${name} as ${nameOrString(exportAs)} };`];
  };
  const declare = (name: string, { doc = '', signature, exportAs }: Face): void => {
    const [keyword, alias] = exporting(name, exportAs);
    declarations.push(`${doc}${keyword}declare function ${name}${signature};${alias}`);
  };

  const addFunction = ({
    name,
    parameters,
    async,
    body,
    isVoid,
    doc = '',
    exportAs,
    signature,
  }: FunctionCode): void => {
    const [keyword, alias] = exporting(name, exportAs);
    const overload = signature !== undefined && typescript ? `${keyword}function ${name}${signature};\n` : '';
    const result = isVoid ? 'void' : 'unknown';
    const annotation = typescript ? `: ${async ? `Promise<${result}>` : result}` : '';
    const head = `${keyword}${async ? 'async ' : ''}function ${name}(${parameterList(parameters)})${annotation} {`;
    blocks.push([doc + overload + head, ...indent(body), `}${alias}`].join('\n'));
    if (signature !== undefined && hasDeclarations) declare(name, { doc, signature, exportAs });
  };

  const renderRequire = (): string =>
    target.isCommonJs
      ? 'declare function require(specifier: string): unknown;'
      : "import { createRequire } from 'hookc/runtime/lazy';\nconst require = createRequire(import.meta);";
  const renderCode = (): string => {
    const loader = requires ? renderRequire() : '';
    const slots = [...variables.values()].map(
      ([name, type]) => `var ${name}${typescript ? typed(`: ${type()} | undefined`) : ''};`,
    );
    const annotated = [...annotations].join();
    const types = LOCAL_TYPES.filter(([name]) => annotated.includes(name));
    return assemble([
      [...preamble(path), ...(typescript ? [] : ['// @ts-nocheck']), ...imports.render(true, typescript)].join('\n'),
      types.map(([, declaration]) => declaration).join('\n'),
      passedOn.join('\n'),
      loader,
      [...slots, ...instances.render(typescript)].join('\n'),
      ...(blocks.length + passedOn.length > 0 ? blocks : ['export {};']),
    ]);
  };
  const renderDeclarations = (): string =>
    assemble([[...preamble(`${stem}.d.ts`), ...imports.render(false, true)].join('\n'), ...declarations, 'export {};']);

  const own: Omit<GeneratedFile, keyof Imports> = {
    target,
    names,
    typed,
    parameterList,
    addFunction,
    cast: (expression, type) => (typescript ? `(${expression} as ${typed(type)})` : expression),
    instance(Class, module, member) {
      imports.sibling('instance');
      typed('Call');
      return instances.of(Class, module, member);
    },
    variable(identity, wanted, type) {
      if (!variables.has(identity)) variables.set(identity, [names.claim(wanted), type]);
      return variables.get(identity)![0];
    },
    require(specifier) {
      requires = true;
      return `require(${specifier})`;
    },
    passOn(from, face, name) {
      passedOn.push(`export { ${nameOrString(name)} } from ${quote(imports.specifier(from))};`);
      if (hasDeclarations) declare(names.claim(name), face());
    },
    code: renderCode,
    add: (lines) => void blocks.push(lines.join('\n')),
    render: () =>
      !hasDeclarations
        ? [[path, renderCode()]]
        : [
            [path, renderCode()],
            [`${stem}.d.ts`, renderDeclarations()],
          ],
  };
  // V8 is slow to add fields to the result of a spread, and a large project has thousands of these.
  return Object.assign({}, imports as Imports, own);
}
