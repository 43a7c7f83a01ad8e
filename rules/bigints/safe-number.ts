import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../src/analysis/analysis';
import type { Code, Edits } from '../../src/report/edits';
import { isGlobalAt } from '../../src/report/globals';
import { findVariable, isCall, type Node } from '../../src/syntax/syntax';

type Fix = TSESLint.ReportFixFunction | undefined;

const NAME = 'toSafeNumber';
const GLOBALS = ['Number', 'Math', 'RangeError'];

const BODY = `{
  const number = Number(value);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) {
    throw new RangeError('The value is too large for a number');
  }
  return number;
}`;

/** The last statement of the script that holds the node. In a component, that script is not the whole program. */
function lastStatementAround(node: Node): Node {
  let outermost = node;
  for (let each = node; each.parent; each = each.parent) {
    if (/(?:Statement|Declaration|ExportAssignment)$/.test(each.type)) outermost = each;
  }
  return (outermost.parent as Partial<TSESTree.Program>).body?.at(-1) ?? outermost;
}

/**
 * Writes calls of a conversion that throws where `Number` would round. The first such edit of a file adds the function
 * at its end. All edits that add it overlap there, so `--fix` applies one, and the rest find it in the next pass.
 */
export class SafeNumber {
  constructor(
    private readonly analysis: Analysis,
    private readonly edits: Edits,
  ) {}

  /** Checks what a number expression gives. For `Number(x)` that takes only another name. */
  check(node: Node): Fix {
    if (node.type === 'UnaryExpression' && node.operator === '+') return this.convert(node, node.argument);
    const isCast = isCall(node) && node.arguments.length === 1 && this.analysis.globalOf(node.callee) === 'Number';
    return isCast ? this.rename(node.callee) : this.convert(node, node);
  }

  /** Puts the function in the place of `Number`. */
  rename(callee: Node): Fix {
    return this.withFunction(callee, (name) => this.edits.replace(callee, name));
  }

  /** Puts a conversion of the value in the place of the node. */
  convert(node: Node, value: Node | Code): Fix {
    return this.withFunction(node, (name) => this.edits.replaceMovingComments(node, this.edits.call(name, value)));
  }

  private withFunction(place: Node, edit: (name: string) => Fix): Fix {
    const { source } = this.analysis;
    for (let count = 1; ; count++) {
      const name = count === 1 ? NAME : NAME + count;
      const variable = findVariable(source, place, name);
      if (!variable) return this.declaring(name, place, edit(name));
      const text = variable.defs[0] ? source.getText(variable.defs[0].node) : '';
      // A formatter may have been over it since.
      if (/Number\(value\)[^]*MAX_SAFE_INTEGER[^]*throw/.test(text)) return edit(name);
    }
  }

  private declaring(name: string, place: Node, edit: Fix): Fix {
    const { source, isTypeScript } = this.analysis;
    const last = lastStatementAround(place);
    if (!edit || !GLOBALS.every((global) => isGlobalAt(source, last, global))) return undefined;
    return (fixer) => {
      const head =
        isTypeScript || /<script[^>]* lang=["']ts/.test(source.text)
          ? `function ${name}(value: unknown): number`
          : `/** @param {unknown} value */\nfunction ${name}(value)`;
      const declaration = `\n\n${head} ${BODY}`.replaceAll('\n', source.text.includes('\r\n') ? '\r\n' : '\n');
      const end = source.getCommentsAfter(last).findLast(({ loc }) => loc.start.line === last.loc.end.line) ?? last;
      return [edit(fixer) as TSESLint.RuleFix, fixer.insertTextAfter(end, declaration)];
    };
  }
}
