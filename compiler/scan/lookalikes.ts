import type * as Oxc from 'oxc-parser';
import { unwrap } from './expressions.js';
import type { Lookalike } from './facts.js';

function named(node: Oxc.Node | null | undefined, commonjs?: true): Lookalike[] {
  const name = node?.type === 'Identifier' ? node.name : node?.type === 'Literal' ? node.value : undefined;
  return node && typeof name === 'string' && name.includes('_')
    ? [{ name, start: node.start, end: node.end, commonjs }]
    : [];
}

function keysOf(node: Oxc.Node, commonjs?: true): Lookalike[] {
  const object = unwrap(node);
  if (object.type !== 'ObjectExpression') return [];
  return object.properties.flatMap((property) => (property.type === 'Property' ? named(property.key, commonjs) : []));
}

function isExportsObject(node: Oxc.Node): boolean {
  const isNamed = (part: Oxc.Node, name: string): boolean => part.type === 'Identifier' && part.name === name;
  if (node.type === 'MemberExpression') return isNamed(node.object, 'module') && isNamed(node.property, 'exports');
  return isNamed(node, 'exports');
}

/** The names that a statement offers through CommonJS, a default-exported object or a namespace. */
export function findLookalikes(statement: Oxc.Node): Lookalike[] {
  switch (statement.type) {
    case 'ExpressionStatement': {
      const { expression } = statement;
      if (expression.type !== 'AssignmentExpression') return [];
      const { left, right } = expression;
      if (isExportsObject(left)) return keysOf(right, true);
      return left.type === 'MemberExpression' && isExportsObject(left.object) ? named(left.property, true) : [];
    }
    case 'TSExportAssignment':
      return keysOf(statement.expression, true);
    case 'ExportDefaultDeclaration':
      return keysOf(statement.declaration);
    case 'ExportNamedDeclaration':
      return statement.declaration ? findLookalikes(statement.declaration) : [];
    case 'TSModuleDeclaration':
      return (statement.declare ? [] : (statement.body?.body ?? [])).flatMap((inner) => {
        const declaration = inner.type === 'ExportNamedDeclaration' ? inner.declaration : undefined;
        return declaration?.type === 'FunctionDeclaration' ? named(declaration.id) : [];
      });
    default:
      return [];
  }
}
