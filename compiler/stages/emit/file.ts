// One generated file: it collects its code, and writes the imports and variables that the code needs.
import { headerOf } from '../../disk/ownership.js';
import { createImports, type Imports } from './imports.js';
import { createInstances } from './instances.js';
import { createNamer, type Namer } from './names.js';
import { extensionOf, type Target } from './target.js';
import { indent, nameOrString } from './text.js';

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

export interface GeneratedFile extends Imports {
  target: Target;
  names: Namer;
  /** This text in TypeScript, nothing in JavaScript. `Call` and `Thenable` are declared when they are used. */
  typed(text: string): string;
  /** `(expression as Type)` in TypeScript. */
  cast(expression: string, type: string): string;
  parameterList(parameters: readonly string[]): string;
  /** The instance of an imported class of `module`, on which `member` is going to be called. */
  instance(Class: string, module: string, member: string): string;
  /** A variable of the file, one for each `identity`. It is a `var` with no value, so it works in an import cycle. */
  variable(identity: string, wanted: string, type: () => string): string;
  add(lines: string[]): void;
  addFunction(code: FunctionCode): void;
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
  // One join: adding to its result would copy the whole file once more when it is written.
  return sections
    .filter(Boolean)
    .map((section) => `${section}\n`)
    .join('\n');
}

/** `stem` is the path inside `out`, without its extension. `isPublic` files of JavaScript get declarations. */
export function createFile(stem: string, target: Target, isPublic = false): GeneratedFile {
  const { typescript } = target;
  const path = stem + extensionOf(target);
  const names = createNamer();
  const imports = createImports(path, target, names);
  const instances = createInstances(names);
  const annotations = new Set<string>();
  const variables = new Map<string, [name: string, type: () => string]>();
  const blocks: string[] = [];
  const declarations: string[] = [];

  const typed = (text: string): string => (typescript && annotations.add(text) ? text : '');
  const parameterList = (parameters: readonly string[]): string =>
    parameters.map((name) => (typescript ? name + (name[0] === '.' ? ': unknown[]' : '?: unknown') : name)).join(', ');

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
    const keyword = exportAs === name ? 'export ' : '';
    const alias =
      exportAs === undefined || exportAs === name ? '' : `\nexport { ${name} as ${nameOrString(exportAs)} };`;
    const overload = signature !== undefined && typescript ? `${keyword}function ${name}${signature};\n` : '';
    const result = isVoid ? 'void' : 'unknown';
    const annotation = typescript ? `: ${async ? `Promise<${result}>` : result}` : '';
    const head = `${keyword}${async ? 'async ' : ''}function ${name}(${parameterList(parameters)})${annotation} {`;
    blocks.push([doc + overload + head, ...indent(body), `}${alias}`].join('\n'));
    if (signature !== undefined && !typescript)
      declarations.push(`${doc}${keyword}declare function ${name}${signature};${alias}`);
  };

  const renderCode = (): string => {
    const slots = [...variables.values()].map(
      ([name, type]) => `var ${name}${typescript ? typed(`: ${type()} | undefined`) : ''};`,
    );
    const types = LOCAL_TYPES.filter(([name]) => [...annotations].some((text) => text.includes(name)));
    return assemble([
      [...preamble(path), ...(typescript ? [] : ['// @ts-nocheck']), ...imports.render(true, typescript)].join('\n'),
      types.map(([, declaration]) => declaration).join('\n'),
      [...slots, ...instances.render(typescript)].join('\n'),
      ...(blocks.length > 0 ? blocks : ['export {};']),
    ]);
  };
  const renderDeclarations = (): string =>
    assemble([[...preamble(`${stem}.d.ts`), ...imports.render(false, true)].join('\n'), ...declarations, 'export {};']);

  return {
    ...imports,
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
    add: (lines) => void blocks.push(lines.join('\n')),
    render: () =>
      typescript || !isPublic
        ? [[path, renderCode()]]
        : [
            [path, renderCode()],
            [`${stem}.d.ts`, renderDeclarations()],
          ],
  };
}
