import type { Use } from '../src/flow/analysis';
import { bigintBehind, convertsBigints } from '../src/flow/queries/conversions';
import { declaredRangeOf } from '../src/flow/queries/declarations';
import { isHighWord, mayExceedDouble } from '../src/flow/queries/exactness';
import { demandOn, passedTo, readsBitsOnly } from '../src/flow/queries/requirements';
import { describedAs, wordsOf } from '../src/names';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { guardsThrow } from '../src/report/shapes';
import { contains, lastName, rewrap, type CallNode, type FunctionNode, type Node } from '../src/syntax';
import { isComparison, isOrdering } from '../src/values/comparisons';
import { isBigint, isExactInteger } from '../src/values/questions';

const CONVERTS = /^(?:Number|(?:Number\.)?parse(?:Int|Float))$/;
/** No position in memory is that large. */
const POSITION = /\b(?:offsets?|index|indices)$/;
const ROUNDS = /^Math\.(?:floor|ceil|round|trunc)$/;

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow converting a bigint that may not fit in 53 bits to a number', recommended: 'warn' },
    fixable: 'code',
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      lossy:
        '{{bigint}} is a bigint that may not fit in 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
      declared:
        '{{bigint}} is declared as `{{name}}`, which goes past 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
      each: 'The bigints in {{bigint}} may not fit in 53 bits, and a number rounds them: 9007199254740993n becomes 9007199254740992.',
      roundTrip:
        '{{bigint}} goes through a number and back, which rounds it past 53 bits: 9007199254740993n becomes 9007199254740992n.',
      direct: 'Convert it without the number in between.',
      print: 'Print the bigint itself, with all its digits.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    function isComparator(from: FunctionNode): boolean {
      const { parent } = rewrap(from);
      const isPassed = parent?.type === 'CallExpression' && /^(?:sort|toSorted)$/.test(lastName(parent.callee) ?? '');
      return isPassed || /\b(?:compar\w*|cmp|sort\w*|sign|ascending|descending)\b/.test(describedAs(from));
    }

    /** A use for which the leading digits, or the sign, are enough. */
    function isApproximate(use: Use): boolean {
      switch (use.role) {
        case 'tested':
          return true;
        case 'operand': {
          const constant = analysis.constantOf(use.other);
          if (isComparison(use.operator))
            return isOrdering(use.operator) || (constant !== undefined && isExactInteger(constant));
          return (
            use.operator === '/' ||
            use.operator === '**' ||
            (use.operator === '*' &&
              analysis.witness(use.other, ['fraction', 'constant'], ({ value }) => !Number.isInteger(Number(value))) !==
                undefined)
          );
        }
        case 'object':
          return /^to(?:Precision|Exponential)$/.test(use.key ?? '');
        case 'returned':
          return !use.isPublic || isComparator(use.from);
        case 'index':
          return analysis.typeNameOf(use.member.object) !== 'object';
        default: {
          // No size or position is that large, rounded or not.
          const role = demandOn(analysis, use)?.role;
          return (
            (role !== undefined && role !== 'word') ||
            /^Math\.(?:sign|log\w*|sqrt|cbrt|pow|exp)$/.test(passedTo(analysis, use) ?? '')
          );
        }
      }
    }

    function isCheck(use: Use): boolean {
      if (use.role === 'operand' && isOrdering(use.operator))
        return (
          /SAFE/.test(context.sourceCode.getText(use.other)) ||
          (analysis.constantOf(use.other) !== undefined && use.names.length > 0 && guardsThrow(use.parent))
        );
      if (passedTo(analysis, use) === 'BigInt')
        return analysis.usesOf(use.parent).every((back) => back.role === 'operand' && isComparison(back.operator));
      return use.role === 'argument' && /safe|^(?:assert|check|validate|ensure)/i.test(lastName(use.call.callee) ?? '');
    }

    const goesOn = (use: Use): boolean =>
      use.role === 'operand'
        ? /^[-+*]$/.test(use.operator) && !isApproximate(use)
        : use.role === 'unary'
          ? use.operator === '-'
          : /^Math\.(?:abs|min|max)$/.test(passedTo(analysis, use) ?? '');

    function checkConversion(node: Node, argument: Node): void {
      const bigint = bigintBehind(analysis, argument);
      if (!bigint || !mayExceedDouble(analysis, bigint, isStrict)) return;
      const uses = analysis.usesOf(node, (use) => goesOn(use) || ROUNDS.test(passedTo(analysis, use) ?? ''));
      const isPosition = POSITION.test(
        wordsOf(lastName(bigint.type === 'MemberExpression' && bigint.computed ? bigint.object : bigint)).join(' '),
      );
      const isWord =
        isHighWord(analysis, bigint) && uses.length > 0 && uses.every((use) => readsBitsOnly(analysis, use));
      if (!isStrict && (isPosition || isWord)) return;
      if (uses.some(isCheck) || (uses.length > 0 && uses.every(isApproximate))) return;
      const data = { bigint: say.code(bigint), name: declaredRangeOf(analysis, bigint)?.name };
      const isAlone = (use: Use): boolean => uses.length === 1 && use.names.length === 0;
      const isInline = contains(node, bigint);
      const [direct] = analysis.usesOf(node, (use) => ROUNDS.test(passedTo(analysis, use) ?? '')).filter(isAlone);

      if (uses.some((use) => passedTo(analysis, use) === 'BigInt')) {
        const back =
          direct?.role === 'argument' &&
          passedTo(analysis, direct) === 'BigInt' &&
          isInline &&
          contains(direct.call, node)
            ? direct.call
            : undefined;
        const range = analysis.rangeOf(bigint);
        const isSure = isBigint(range) && range.also === 0;
        const repair = back && edits.replace(back, isSure ? bigint : edits.call('BigInt', bigint));
        return context.report({
          node,
          messageId: 'roundTrip',
          data,
          fix: isSure ? repair : undefined,
          suggest: offer(['direct', !isSure && repair]),
        });
      }
      const isPrinted =
        direct &&
        direct.node === rewrap(node) &&
        (direct.role === 'printed' ||
          passedTo(analysis, direct) === 'String' ||
          (direct.role === 'object' && direct.key === 'toString'));
      context.report({
        node,
        messageId: data.name === undefined ? 'lossy' : 'declared',
        data,
        suggest: offer(['print', isPrinted && isInline && edits.replace(node, bigint)]),
      });
    }

    function checkCall(node: CallNode): void {
      const [first] = node.arguments;
      const name = lastName(node.callee) ?? '';
      if (!first || first.type === 'SpreadElement' || first.type === 'Literal') return;
      if (CONVERTS.test(name)) {
        if (CONVERTS.test(analysis.globalOf(node.callee) ?? '')) checkConversion(node, first);
      } else if (name === 'map' || name === 'from') {
        const list = convertsBigints(analysis, node);
        if (list)
          context.report({ node: node.arguments.at(-1) ?? node, messageId: 'each', data: { bigint: say.code(list) } });
      }
    }

    return {
      CallExpression: checkCall,
      NewExpression: checkCall,
      UnaryExpression(node): void {
        // `+` throws on a bigint itself, and takes its text.
        if (node.operator === '+' && bigintBehind(analysis, node.argument) !== node.argument)
          checkConversion(node, node.argument);
      },
    };
  },
});
