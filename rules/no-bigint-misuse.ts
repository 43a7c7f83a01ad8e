import type { TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../src/flow/analysis';
import { bigintInside } from '../src/flow/queries/serialization';
import { demandOn, passedTo } from '../src/flow/queries/requirements';
import { createRule, offer } from '../src/report/create-rule';
import { isNonNumericLiteral } from '../src/report/shapes';
import { lastName, operationOf, unwrap, type Node } from '../src/syntax';
import { isArithmeticOperator, isBitOperator } from '../src/values/operators';
import { isBigint, isNumber, mayBeNegative, wordWidth } from '../src/values/questions';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow bigints where only a number works, and bigint operators that drop what is needed',
      recommended: 'error',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      throws: '{{bigint}} is a bigint, and `{{by}}` throws a TypeError on one.',
      alwaysFalse: '{{bigint}} is a bigint, and `{{by}}` is false for every bigint.',
      json: '{{bigint}} is a bigint, and `JSON.stringify` throws a TypeError on one.',
      mixed: '{{bigint}} is a bigint and {{number}} a number, and `{{operator}}` throws a TypeError on the mix.',
      equality: '{{bigint}} is a bigint and {{number}} a number, and `{{operator}}` never finds those equal.',
      division: 'Dividing bigints drops the fraction, which {{user}} then needs.',
      complement: 'A bigint has no width, so `~` of {{bigint}} is negative, not the word with its bits flipped.',
      convert: 'Convert {{number}} to a bigint.',
      replacer: 'Write bigints as strings, with a replacer.',
      multiplyFirst: 'Multiply before dividing.',
      divideNumbers: 'Divide as numbers, which keeps the fraction.',
      width: 'Keep {{bits}} bits with `BigInt.asUintN`.',
    },
  },
  create({ context, analysis, edits, say }) {
    const isBig = (node: Node): boolean => isBigint(analysis.rangeOf(node));
    const asBigint = (node: Node) => {
      const isInteger =
        node.type === 'Literal' && Number.isSafeInteger(node.value) && /^(?:0[box]|[1-9][\d_]*$|0$)/i.test(node.raw);
      return {
        isInteger,
        repair: edits.replace(
          node,
          isInteger ? edits.bigint(node.raw, analysis.allowsBigintLiterals) : edits.call('BigInt', node),
        ),
      };
    };

    function checkOperands(node: Node, operator: string, left: Node, right: Node): void {
      if (isNonNumericLiteral(left) || isNonNumericLiteral(right)) return;
      const [bigint, other] = isBig(left) ? [left, right] : isBig(right) ? [right, left] : [];
      if (!bigint || !other) return;
      if (operator === '>>>')
        return context.report({ node, messageId: 'throws', data: { bigint: say.code(bigint), by: operator } });
      if (!isNumber(analysis.rangeOf(other))) return;
      const isEquality = operator.endsWith('==');
      const { isInteger, repair } = asBigint(other);
      const canConvert =
        !(node.type === 'AssignmentExpression' && other === left) && (other.type !== 'Literal' || isInteger);
      context.report({
        node,
        messageId: isEquality ? 'equality' : 'mixed',
        data: { bigint: say.code(bigint), number: say.code(other), operator },
        fix: isInteger && operator !== '/' ? repair : undefined,
        suggest: offer([
          'convert',
          canConvert && (!isInteger || operator === '/') && repair,
          { number: say.code(other) },
        ]),
      });
    }

    function needsFraction(use: Use): boolean {
      if (use.role === 'object')
        return (
          use.key === 'toFixed' && Number(use.call?.arguments[0] && analysis.constantOf(use.call.arguments[0])) > 0
        );
      if (use.role !== 'operand') return /^Math\.(?:round|ceil)$/.test(passedTo(analysis, use) ?? '');
      const constant = analysis.constantOf(use.other);
      return (
        (use.operator === '*' && constant === 100) ||
        (/^[<>]/.test(use.operator) && typeof constant === 'number' && !Number.isInteger(constant))
      );
    }

    function checkDivision(node: TSESTree.BinaryExpression): void {
      const { parent } = node;
      const isConverted = parent.type === 'CallExpression' && analysis.globalOf(parent.callee) === 'Number';
      const isScaled = parent.type === 'BinaryExpression' && parent.operator === '*' && parent.left === node;
      if ((!isConverted && !isScaled) || !isBig(node)) return;
      if (isScaled) {
        const isPercentage =
          /^100+$/.test(String(analysis.constantOf(parent.right))) && analysis.constantOf(node.right) === undefined;
        const repair = edits.replace(parent, edits.binary(edits.binary(node.left, '*', parent.right), '/', node.right));
        if (isPercentage)
          context.report({
            node,
            messageId: 'division',
            data: { user: say.code(parent) },
            suggest: offer(['multiplyFirst', repair]),
          });
        return;
      }
      const user = analysis.usesOf(parent).find(needsFraction);
      const repair = edits.replace(
        parent,
        edits.binary(edits.call('Number', node.left), '/', edits.call('Number', node.right)),
      );
      if (user)
        context.report({
          node,
          messageId: 'division',
          data: { user: say.code(user.role === 'object' ? (user.call ?? user.parent) : user.parent) },
          suggest: offer(['divideNumbers', repair]),
        });
    }

    function checkComplement(node: TSESTree.UnaryExpression): void {
      const range = analysis.likelyRangeOf(node.argument);
      const bits =
        isBigint(range) && !mayBeNegative(range) && analysis.constantOf(node.argument) === undefined
          ? wordWidth(range)
          : undefined;
      const keepsWidth = (use: Use): boolean =>
        (use.role === 'operand' && use.operator === '&') ||
        /^BigInt\.as/.test(passedTo(analysis, use) ?? '') ||
        demandOn(analysis, use)?.otherwise === 'wraps' ||
        (use.role === 'returned' && !use.isPublic);
      if (
        bits === undefined ||
        analysis.usesOf(node, (use) => use.role === 'operand' && /^(?:[-+|^]|<<)$/.test(use.operator)).every(keepsWidth)
      )
        return;
      const suggest = offer(['width', edits.replace(node, edits.call('BigInt.asUintN', bits, node)), { bits }]);
      context.report({ node, messageId: 'complement', data: { bigint: say.code(node.argument) }, suggest });
    }

    function checkCall(node: TSESTree.CallExpression): void {
      const callee = unwrap(node.callee);
      const owner = callee.type === 'MemberExpression' ? lastName(callee.object) : lastName(callee);
      const name = /^(?:Math|JSON|Number|isNaN|isFinite)$/.test(owner ?? '') ? (analysis.globalOf(callee) ?? '') : '';
      const [first, replacer] = node.arguments;
      if (name === 'JSON.stringify' && first) {
        const path = !replacer || isNonNumericLiteral(replacer) ? bigintInside(analysis, first) : undefined;
        const text = "(_key, value) => (typeof value === 'bigint' ? value.toString() : value)";
        const repair = replacer ? edits.replace(replacer, text) : edits.appendArguments(node, text);
        if (path !== undefined)
          context.report({
            node: first,
            messageId: 'json',
            data: { bigint: say.code(first).replace(/`$/, () => `${path}\``) },
            suggest: offer(['replacer', repair]),
          });
        return;
      }
      const isTest = /^Number\.is(?:Finite|Integer|SafeInteger)$/.test(name);
      const bigint =
        isTest || /^(?:Math\.|is)/.test(name)
          ? node.arguments.find((argument) =>
              argument.type === 'SpreadElement'
                ? analysis.typeOf(argument.argument)?.element?.()?.names.join() === 'bigint'
                : isBig(argument),
            )
          : undefined;
      if (bigint)
        context.report({
          node: bigint,
          messageId: isTest ? 'alwaysFalse' : 'throws',
          data: {
            bigint: bigint.type === 'SpreadElement' ? `Each of ${say.code(bigint.argument)}` : say.code(bigint),
            by: name,
          },
        });
    }

    function checkOperation(node: Node): void {
      const operation = operationOf(node);
      if (!operation) return;
      const { operator, left, right } = operation;
      if (operator === '===' || operator === '!==' || isArithmeticOperator(operator) || isBitOperator(operator))
        checkOperands(node, operator, left, right);
      if (node.type === 'BinaryExpression' && operator === '/') checkDivision(node);
    }

    if (!analysis.mayHaveBigints) return {};
    return {
      BinaryExpression: checkOperation,
      AssignmentExpression: checkOperation,
      CallExpression: checkCall,
      UnaryExpression(node): void {
        if (node.operator === '~') checkComplement(node);
        else if (node.operator === '+' && isBig(node.argument))
          context.report({ node, messageId: 'throws', data: { bigint: say.code(node.argument), by: '+' } });
      },
    };
  },
});
