import type * as Oxc from 'oxc-parser';
import { indexLines } from '../diagnostics/place.js';
import { lazy } from '../files/lazy.js';
import { findTooDeep } from './depth.js';
import { readEffects } from './effects.js';
import { readExpression, type Context } from './expressions.js';
import { emptyFacts, type Facts } from './facts.js';
import { findLookalikes } from './lookalikes.js';
import { readStatement } from './statements.js';
import { findStrays } from './strays.js';

/** What the binding gives. Each field is converted when it is read, and `program` is JSON. */
interface NativeResult extends Pick<Oxc.ParseResult, 'comments' | 'errors'> {
  program: string;
}

// The package's main entry converts the module record and the comments of every file, which is a fifth of a parse.
const oxc = lazy<{ parseSync(file: string, text: string, options: Oxc.ParserOptions): NativeResult }>(
  'oxc-parser/src-js/bindings',
);

function languageOf(file: string): Oxc.ParserOptions['lang'] {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  if (/\.[cm]?ts$/.test(file)) return 'ts';
  return file.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** Finds the doc comment that ends right before an offset. */
function indexDocs(text: string, result: NativeResult): Context['docBefore'] {
  let byEnd: Map<number, Oxc.Comment> | undefined;
  return (offset) => {
    let end = offset;
    while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
    if (!text.endsWith('*/', end)) return undefined;
    const comment = (byEnd ??= new Map(result.comments.map((each) => [each.end, each]))).get(end);
    if (comment?.type !== 'Block' || !comment.value.startsWith('*')) return undefined;
    const lines = comment.value.slice(1).split(/\r\n|[\n\r]/);
    return lines
      .map((line) => line.replace(/^\s*\* ?|^\s+/, '').trimEnd())
      .join('\n')
      .trim();
  };
}

/** Parses once, keeps the facts and drops the tree. A text that `isRisky` has its depth measured. */
export function parseFacts(file: string, text: string, isRisky = false): Facts {
  const sourceType = /\.m[jt]s$|\.tsx?$/.test(file) ? 'module' : 'unambiguous';
  const result = oxc().parseSync(file, text, { lang: languageOf(file), sourceType, preserveParens: false });
  // The values of regular expressions and big integers stay null, and nothing here reads them.
  const program = (JSON.parse(result.program) as { node: Oxc.Program }).node;
  const tooDeep = isRisky ? findTooDeep(program) : undefined;
  if (tooDeep) return emptyFacts({ code: 'nesting-too-deep', span: { start: tooDeep.start, end: tooDeep.start + 1 } });
  const error = result.errors.find(({ severity }) => severity === 'Error');
  const label = error?.labels[0];
  const facts = emptyFacts(
    error && {
      code: 'syntax-error',
      span: { start: label?.start ?? 0, end: label?.end ?? 0 },
      message: error.message,
      help: error.helpMessage ?? undefined,
    },
  );
  const context: Context = {
    lineAt: indexLines(text).lineAt,
    docBefore: indexDocs(text, result),
    inPlace: new Set(),
  };
  const { body } = program;
  for (const statement of body) readStatement(statement, facts, context);
  const effects = readEffects(body);
  for (const binding of facts.bindings) if (effects.changed.has(binding.name)) binding.mutable = true;
  facts.calls = effects.calls.map((call) => readExpression(call));
  facts.lookalikes = [...body, ...effects.calls, ...effects.assignments].flatMap(findLookalikes);
  facts.strays = findStrays(program, text, facts.imports, context);
  return facts;
}
