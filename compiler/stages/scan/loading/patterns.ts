// Imports that name files by a pattern, which a bundler turns into an import of each file that fits.
import type * as Oxc from 'oxc-parser';
import type { PatternImport } from './model.js';

function globsOf(node: Oxc.Node | null | undefined): string[] {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(globsOf);
  if (node?.type === 'TemplateLiteral') return [node.quasis.map(({ value }) => value.cooked).join('*')];
  return node?.type === 'Literal' && typeof node.value === 'string' ? [node.value] : [];
}

/** An `import()` of a template, or a call of Vite's `import.meta.glob`. */
export function readPatternImport(node: Oxc.Node): PatternImport[] {
  const { start, end } = node;
  if (node.type === 'ImportExpression') return [{ start, end, form: 'dynamic', globs: globsOf(node.source) }];
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];
  const { object, property } = node.callee;
  const isGlob = object.type === 'MetaProperty' && property.type === 'Identifier' && property.name === 'glob';
  return isGlob ? [{ start, end, form: 'glob', globs: globsOf(node.arguments[0]) }] : [];
}
