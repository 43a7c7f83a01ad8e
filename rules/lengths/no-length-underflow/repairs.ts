import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { isSimple, type Code, type Edits } from '../../../src/report/edits';
import { isGlobalAt } from '../../../src/report/globals';
import { isOptionalChain } from '../../../src/syntax/shapes';
import { isFunction, isWrapper, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { mayBeFractional } from '../../../src/values/questions';

type Fix = TSESLint.ReportFixFunction | undefined;

/** `list().length -= 2` cannot name its list twice, and `splice` stops at the start by itself. */
function spliceOff(edits: Edits, store: Node): Fix {
  const taking = store.type === 'AssignmentExpression' && store.operator === '-=' ? store : undefined;
  const target = store.type === 'UpdateExpression' ? store.argument : taking?.left;
  if (target?.type !== 'MemberExpression' || store.parent?.type !== 'ExpressionStatement') return undefined;
  const amount = taking?.right ?? 1;
  const start = edits.bare(edits.unary('-', amount));
  const position = amount === 1 || amount.type === 'Literal' ? start : edits.binary(start, '||', 'Infinity');
  const method = edits.member(target.object, 'splice');
  const call = edits.call(method.text, position);
  return edits.replace(store, { ...call, kept: [...method.kept, ...call.kept] });
}

export function clamp({ source }: Analysis, edits: Edits, node: Node): Fix {
  if (node.type === 'UpdateExpression' && node.parent.type !== 'ExpressionStatement') {
    // `Math.max(0, xs.length--)` would store the -1 all the same.
    const { argument } = node;
    return isSimple(argument) ? edits.replace(node, edits.binary(argument, '&&', edits.bare(node))) : undefined;
  }
  const max = isGlobalAt(source, node, 'Math') ? 'Math.max' : 'globalThis.Math.max';
  return edits.wrap(node, (value) => edits.call(max, 0, value)) ?? spliceOff(edits, node);
}

/** Drops a `>>> 0` that only loses the sign, and otherwise shifts with `>>`. */
export function keepSign(analysis: Analysis, edits: Edits, shift: OperationNode): Fix {
  const { type, left, right } = shift;
  const isSpare =
    type === 'BinaryExpression' &&
    right.type === 'Literal' &&
    right.value === 0 &&
    !mayBeFractional(analysis.rangeOf(left));
  return (isSpare && edits.replace(shift, left)) || edits.setOperator(shift, '>>');
}

/** Is the part computed just once whenever its parent is, before the parent has changed a variable? */
function isAlwaysComputed(part: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === part;
    case 'LogicalExpression':
      return parent.left === part;
    case 'AssignmentExpression':
      return !/^(?:&&|\|\||\?\?)=$/.test(parent.operator);
    case 'VariableDeclaration':
      return parent.declarations[0] === part;
    case 'CallExpression':
    case 'MemberExpression':
      return !isOptionalChain(parent);
    default:
      return isWrapper(parent) || COMPUTES_ALL_PARTS.test(parent.type);
  }
}

const COMPUTES_ALL_PARTS =
  /^(?:(?:New|Binary|Unary|Await|Yield|Array|Object)Expression|(?:Expression|Return|Throw|Switch)Statement|VariableDeclarator|ExportNamedDeclaration|Property|SpreadElement|TemplateLiteral)$/;

const holdsStatements = ({ type }: Node): boolean => /^(?:Program|BlockStatement|SwitchCase|StaticBlock)$/.test(type);

/** The statement, or the expression that is the body of an arrow function, that always computes the node. */
function statementOf(node: Node): Node | undefined {
  for (let part = node; part.parent; part = part.parent) {
    const { parent } = part;
    if (parent.type === 'ArrowFunctionExpression') return parent.body === part ? part : undefined;
    if (isAlwaysComputed(part, parent)) continue;
    const isHead = 'init' in parent || 'left' in parent;
    const isStatement = part.type.endsWith('Statement') || (part.type.endsWith('Declaration') && !isHead);
    return isStatement ? part : undefined;
  }
  return undefined;
}

/** The body of an arrow function, with the parentheses around it. */
function rangeWithParentheses(source: TSESLint.SourceCode, body: Node): TSESTree.Range {
  const arrow = source.getTokenBefore(body, ({ value }) => value === '=>');
  const first = (arrow && source.getTokenAfter(arrow)) ?? body;
  return [first.range[0], (body.parent ?? body).range[1]];
}

function putBefore(source: TSESLint.SourceCode, statement: Node, check: string): Fix {
  const { parent, loc } = statement;
  if (parent && holdsStatements(parent)) {
    // The comments above a statement stay with it.
    const lineBefore = source.getTokenBefore(statement)?.loc.end.line;
    const comment = lineBefore && source.getCommentsBefore(statement).find((each) => each.loc.start.line > lineBefore);
    const indent = /^\s*/.exec(source.lines[loc.start.line - 1] ?? '')?.[0] ?? '';
    const gap = lineBefore === loc.start.line ? ' ' : (/\r?\n/.exec(source.text)?.[0] ?? '\n') + indent;
    return (fixer) => fixer.insertTextBefore(comment || statement, check + gap);
  }
  const isResult = parent?.type === 'ArrowFunctionExpression';
  const range = isResult ? rangeWithParentheses(source, statement) : statement.range;
  const old = source.text.slice(...range);
  return (fixer) => fixer.replaceTextRange(range, `{ ${check} ${isResult ? `return ${old};` : old} }`);
}

export interface Guard {
  readonly fix: Fix;
  /** It stands before all the rest of its function. */
  readonly coversRest: boolean;
}

const THROW = "throw new RangeError('Unexpected length');";

/** `a < b` for `a - b`, with a literal on the right. */
function testOfNegative(edits: Edits, node: Node): Code {
  if (node.type !== 'BinaryExpression' || node.operator !== '-') return edits.binary(node, '<', 0);
  const { left, right } = node;
  return left.type === 'Literal' ? edits.binary(right, '>', left) : edits.binary(left, '<', right);
}

/** Throws before the statement if the value is negative. Where the test cannot be moved there, it is made in place. */
export function guard({ source }: Analysis, edits: Edits, node: Node): Guard {
  const statement = isSimple(node) ? statementOf(node) : undefined;
  if (!statement) {
    const checked = edits.call(`((n) => { if (n < 0) ${THROW} return n; })`, node);
    return { fix: edits.replace(node, checked), coversRest: false };
  }
  const holder = statement.parent?.type === 'BlockStatement' ? statement.parent.parent : statement.parent;
  return {
    fix: putBefore(source, statement, `if (${testOfNegative(edits, node).text}) ${THROW}`),
    coversRest: holder !== undefined && isFunction(holder),
  };
}
