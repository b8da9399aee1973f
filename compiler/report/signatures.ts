// Each declared hook's types, read from the generated `Declared` interface, so that they are what users get.
import { ts } from 'ts-morph';
import type { Project } from '../pipeline/result.js';
import type { Declaration } from '../stages/link/model.js';
import type { HookPage } from './model.js';
import { exportsOfGenerated } from './program.js';

export interface Signature {
  text: NonNullable<HookPage['signature']>;
  /** An implementation's. */
  parameters: { name: string; isRest: boolean }[];
  /** What an implementation may return. */
  returns: { nothing: boolean; undefined: boolean; firstArgument: boolean };
}

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;
const ARROW = FORMAT | ts.TypeFormatFlags.WriteArrowStyleSignature;

function parametersOf(call: ts.Signature, checker: ts.TypeChecker): Signature['parameters'] {
  // The declaration spreads a rest parameter of a tuple type into named ones.
  const { parameters = [] } =
    checker.signatureToSignatureDeclaration(
      call,
      ts.SyntaxKind.FunctionType,
      undefined,
      ts.NodeBuilderFlags.IgnoreErrors,
    ) ?? {};
  return [...parameters]
    .map(({ name, dotDotDotToken }, at) => ({
      name: ts.isIdentifier(name) ? ts.idText(name) : `argument${at + 1}`,
      isRest: !!dotDotDotToken,
    }))
    .filter(({ name }) => name !== 'this');
}

function readSignature(
  entry: ts.Type,
  declaration: Declaration | undefined,
  checker: ts.TypeChecker,
): Signature | undefined {
  const field = (name: string): ts.Type | undefined => {
    const property = entry.getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const [implementation, args, result] = ['implementation', 'arguments', 'result'].map(field);
  const calls = implementation?.getCallSignatures() ?? [];
  const call = calls.at(-1);
  if (!call || !args || !result) return undefined;

  const write = (type: ts.Type): string => checker.typeToString(type, undefined, FORMAT);
  const list = write(args).replace(/^\[key: OneOrMany<string>/, '[key: string | string[]');
  const spread = list.startsWith('[') && checker.isTupleType(args) ? list.slice(1, -1) : `...args: ${list}`;
  const parameters = parametersOf(call, checker);
  const mayReturn = (type: ts.Type): boolean =>
    calls.every((each) => checker.isTypeAssignableTo(type, each.getReturnType()));
  const { identifier, options: { async, kind = 'each' } = {} } = declaration ?? {};
  const written = calls.map((each) => checker.signatureToString(each, undefined, ARROW)).join('\n');
  // The types let such an implementation return anything, which would read as if the result mattered.
  const ignoresResult = async && (kind === 'each' || kind === 'alter');
  return {
    text: {
      implementation: ignoresResult ? written.replace(/=> unknown$/, '=> void | Promise<void>') : written,
      dispatcher: identifier && `${identifier}(${spread}): ${write(result)}`,
    },
    // Overloads give a function's parameters no one type, but a function without any fits them all.
    parameters: calls.length > 1 ? [] : parameters,
    returns: {
      nothing: mayReturn(checker.getVoidType()),
      undefined: mayReturn(checker.getUndefinedType()),
      firstArgument: parameters[0]?.isRest === false && mayReturn(call.getTypeParameterAtPosition(0)),
    },
  };
}

/** By the hook's name. */
export function readSignatures(program: ts.Program, project: Project): Map<string, Signature | undefined> {
  const checker = program.getTypeChecker();
  const declared = exportsOfGenerated(program, project, 'types').find(({ name }) => name === 'Declared');
  const entries = declared ? checker.getDeclaredTypeOfSymbol(declared).getProperties() : [];
  return new Map(
    entries.map((entry) => {
      const declaration = project.linked.hooks.byName.get(entry.name);
      return [entry.name, readSignature(checker.getTypeOfSymbol(entry), declaration, checker)];
    }),
  );
}
