import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { operationOf, unwrap, type Node } from '../syntax/syntax';

type Fix = TSESLint.ReportFixFunction | undefined;

/** New code: text, and the parts of the old code that it keeps. */
export interface Code {
  readonly text: string;
  readonly kept: readonly Node[];
  /** `tight` code can be an operand as it is; `loose` code needs parentheses even beside `&&`. */
  readonly binding: 'tight' | 'operation' | 'loose';
  readonly isProduct?: boolean;
}

type Part = Node | Code | string | number;

const TIGHT = /^(?:Identifier|Literal|TemplateLiteral|(?:Member|Call|This|Array|Chain|TSNonNull)Expression)$/;
const TAKES_OPERAND = /^(?:Binary|Unary|Update|Await|TaggedTemplate|TS\w+)Expression$|^TSTypeAssertion$/;

/** Can it be written twice, or left out, without changing what the code does? */
export function isSimple(outer: Node): boolean {
  const node = unwrap(outer);
  if (node.type === 'MemberExpression') return isSimple(node.object) && (!node.computed || isSimple(node.property));
  if (node.type === 'UnaryExpression') return node.operator !== 'delete' && isSimple(node.argument);
  if (node.type === 'BinaryExpression') return isSimple(node.left) && isSimple(node.right);
  return node.type === 'Identifier' || node.type === 'Literal' || node.type === 'ThisExpression';
}

/** `1.toFixed` does not parse, and `a?.b.c` is one chain. */
const endsBadlyBeforeDot = ({ text, kept: [first] }: Code): boolean =>
  /^\d[\d_]*$/.test(text) || (first?.type === 'ChainExpression' && text.length === first.range[1] - first.range[0]);

/** The statement that begins with the node, if one does. */
function statementStartedBy(node: Node): Node | undefined {
  for (let outer: Node | undefined = node; outer?.range[0] === node.range[0]; outer = outer.parent)
    if (outer.type === 'ExpressionStatement') return outer;
  return undefined;
}

function isInForInit(node: Node): boolean {
  for (let inner = node; inner.parent; inner = inner.parent)
    if (inner.parent.type === 'ForStatement' && inner.parent.init === inner) return true;
  return false;
}

/** One fix that makes all the edits, if each can be made. */
export function together(fixes: readonly Fix[]): Fix {
  return fixes.every((fix) => fix !== undefined)
    ? (fixer) => fixes.flatMap((fix) => fix(fixer) as TSESLint.RuleFix)
    : undefined;
}

/** Builds fixes that keep precedence and comments. An edit that would drop a comment is not offered. */
export class Edits {
  constructor(private readonly source: TSESLint.SourceCode) {}

  code(part: Part): Code {
    if (typeof part !== 'object') return { text: String(part), kept: [], binding: 'tight' };
    if ('binding' in part) return part;
    return { text: this.source.getText(part), kept: [part], binding: TIGHT.test(part.type) ? 'tight' : 'loose' };
  }

  private operand(part: Part): Code {
    const code = this.code(part);
    return code.binding === 'tight' ? code : { ...code, text: `(${code.text})`, binding: 'tight' };
  }

  /** `left operator right`, with parentheses around each operand that is not a single term. */
  binary(left: Part, operator: string, right: Part): Code {
    const [a, b] = [left, right].map((part) => {
      const code = this.code(part);
      const isNegative = /^-[\w.]+$/.test(code.text) && operator !== '**';
      return isNegative || (code.isProduct && /^[-+]$/.test(operator)) ? code : this.operand(code);
    }) as [Code, Code];
    const binding = /^(?:\|\||&&)$|[^=!<>]=$|>>=$/.test(operator) ? 'loose' : 'operation';
    return {
      text: `${a.text} ${operator} ${b.text}`,
      kept: [...a.kept, ...b.kept],
      binding,
      isProduct: /^\*\*?$/.test(operator),
    };
  }

  unary(operator: string, operand: Part): Code {
    const { text, kept } = this.operand(operand);
    return { text: operator + text, kept, binding: 'operation' };
  }

  conditional(test: Code, onTrue: Part, onFalse: Part): Code {
    const [a, b] = [this.code(onTrue), this.code(onFalse)];
    return {
      text: `${test.text} ? ${a.text} : ${b.text}`,
      kept: [...test.kept, ...a.kept, ...b.kept],
      binding: 'loose',
    };
  }

  member(object: Part, key: string): Code {
    const code = this.operand(object);
    const text = endsBadlyBeforeDot(code) ? `(${code.text})` : code.text;
    return { text: `${text}.${key}`, kept: code.kept, binding: 'tight' };
  }

  call(callee: string, ...args: Part[]): Code {
    const codes = args.map((part) =>
      typeof part === 'object' && 'type' in part && part.type === 'SequenceExpression'
        ? this.operand(part)
        : this.code(part),
    );
    return {
      text: `${callee}(${codes.map(({ text }) => text).join(', ')})`,
      kept: codes.flatMap(({ kept }) => kept),
      binding: 'tight',
    };
  }

  /** Lets an operand stand without parentheses, where its operator is known to bind tighter than the one beside it. */
  bare(part: Part): Code {
    return { ...this.code(part), binding: 'tight' };
  }

  /** A bigint literal, or a call where literals may not compile. */
  bigint(digits: string, allowsLiterals: boolean): Code {
    if (allowsLiterals)
      return { text: `${digits}n`, kept: [], binding: digits.startsWith('-') ? 'operation' : 'tight' };
    const plain = digits.replaceAll('_', '');
    return this.call('BigInt', Number.isSafeInteger(Number(plain)) ? plain : `'${plain}'`);
  }

  replace(node: Node, part: Part): Fix {
    return this.commentsDropped(node, part).length > 0 ? undefined : this.replaceMovingComments(node, part);
  }

  /** Like `replace`, but the comments of the parts that go are put after the new code. A JSDoc cast cannot be moved. */
  replaceMovingComments(node: Node, part: Part): Fix {
    const dropped = this.commentsDropped(node, part);
    if (dropped.some(({ value }) => /^\*\s*@(?:type|satisfies)\b/.test(value))) return undefined;
    const code = this.code(part);
    const text = this.needsParentheses(node, code) && !this.isParenthesized(node) ? `(${code.text})` : code.text;
    const comments = dropped.map((comment) => ` ${this.source.getText(comment)}${comment.type === 'Line' ? '\n' : ''}`);
    return (fixer) => fixer.replaceText(node, this.spaced(node, text) + comments.join(''));
  }

  private commentsDropped(node: Node, part: Part): TSESTree.Comment[] {
    const { kept } = this.code(part);
    return this.source
      .getCommentsInside(node)
      .filter(
        (comment) => !kept.some((each) => each.range[0] <= comment.range[0] && comment.range[1] <= each.range[1]),
      );
  }

  /** Would the code, without parentheses, be read as something else in the place of the node? */
  private needsParentheses(node: Node, code: Code): boolean {
    const { text, kept, binding } = code;
    const { parent } = node;
    const [first] = kept;
    if (first?.type === 'SequenceExpression' && text === this.source.getText(first)) return true;
    if (binding !== 'tight' && this.isOperand(node, binding)) return true;
    if (parent?.type === 'MemberExpression' && parent.object === node && endsBadlyBeforeDot(code)) return true;
    if (parent?.type === 'NewExpression' && parent.callee === node && text.includes('(')) return true;
    if (/\sin\s/.test(text) && isInForInit(node)) return true;
    // At the start of a body or a statement, these begin a block or a declaration.
    const before = this.source.getTokenBefore(node)?.value;
    if (before === '=>') return text.startsWith('{');
    const isAtStart = before === 'default' || statementStartedBy(node) !== undefined;
    return isAtStart && /^(?:\{|(?:async\s+)?function\b|class\b)/.test(text);
  }

  /** Puts `value` in the place of an operation, or of what a compound assignment stores. */
  replaceResult(node: Node, value: Code): Fix {
    if (node.type !== 'AssignmentExpression') return this.replace(node, value);
    return isSimple(node.left) ? this.replace(node, this.binary(node.left, '=', value)) : undefined;
  }

  /** Puts the value of a node through `wrap`. For a compound assignment, that is the value that it stores. */
  wrap(node: Node, wrap: (value: Part) => Code): Fix {
    if (node.type === 'UpdateExpression' && node.parent.type === 'ExpressionStatement') {
      return isSimple(node.argument)
        ? this.replace(
            node,
            this.binary(node.argument, '=', this.bare(wrap(this.binary(node.argument, node.operator.charAt(0), 1)))),
          )
        : undefined;
    }
    const operation = node.type === 'AssignmentExpression' ? operationOf(node) : undefined;
    if (!operation) return this.replace(node, wrap(node));
    const { left, operator, right } = operation;
    return isSimple(left)
      ? this.replace(node, this.binary(left, '=', this.bare(wrap(this.binary(left, operator, right)))))
      : undefined;
  }

  unsigned(node: Node): Fix {
    return this.wrap(node, (value) => this.binary(value, '>>>', 0));
  }

  /** Swaps the operator of a binary expression or a compound assignment for one of the same precedence. */
  setOperator(node: Node, operator: string): Fix {
    if (node.type !== 'BinaryExpression' && node.type !== 'AssignmentExpression') return undefined;
    const token = this.source.getFirstTokenBetween(node.left, node.right, ({ value }) => value === node.operator);
    return token
      ? (fixer) => fixer.replaceText(token, node.type === 'AssignmentExpression' ? `${operator}=` : operator)
      : undefined;
  }

  /** Adds arguments at the end of a call. */
  appendArguments(call: Node, text: string): Fix {
    const close = this.source.getLastToken(call);
    const last = close && this.source.getTokenBefore(close);
    return last
      ? (fixer) => fixer.insertTextAfter(last, `${{ '(': '', ',': ' ' }[last.value] ?? ', '}${text}`)
      : undefined;
  }

  /** Is the node inside parentheses of its own? Those of a call or a statement do not count, but are as good. */
  isParenthesized(node: Node): boolean {
    return this.source.getTokenBefore(node)?.value === '(' && this.source.getTokenAfter(node)?.value === ')';
  }

  private isOperand(node: Node, binding: Code['binding']): boolean {
    const { parent } = node;
    switch (parent?.type) {
      case 'MemberExpression':
        return parent.object === node;
      case 'CallExpression':
      case 'NewExpression':
        return parent.callee === node;
      case 'LogicalExpression':
        return binding === 'loose';
      case 'ConditionalExpression':
        return binding === 'loose' && parent.test === node;
      default:
        return TAKES_OPERAND.test(parent?.type ?? '');
    }
  }

  /** Keeps new code from joining the word before it, or the statement before it in code without semicolons. */
  private spaced(node: Node, code: string): string {
    const { parent } = node;
    if (parent?.type === 'Property' && parent.shorthand) return `${this.source.getText(parent.key)}: ${code}`;
    const before = this.source.getTokenBefore(node);
    if (!before) return code;
    if (before.range[1] === node.range[0] && /[\w$]$/.test(before.value) && /^[\w$]/.test(code)) return ` ${code}`;
    if (before.range[1] === node.range[0] && /[-+]$/.test(before.value) && /^[-+]/.test(code)) return ` ${code}`;
    const isListed = /^(?:Program|BlockStatement|StaticBlock|SwitchCase|TSModuleBlock)$/.test(
      statementStartedBy(node)?.parent?.type ?? '',
    );
    return isListed && /^[([`+\-/]/.test(code) && !/^[;{:]$/.test(before.value) ? `;${code}` : code;
  }
}
