import type { TSESTree } from '@typescript-eslint/utils';
import { isEndOf } from '../src/flow/queries/positions';
import { demandOnArgument } from '../src/flow/queries/requirements';
import {
  bytesPerElement,
  coverageOf,
  isEncodedNear,
  isMethod,
  mindsOffset,
  textCountedBy,
} from '../src/flow/queries/units';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import {
  contains,
  isCall,
  keyName,
  lastName,
  receiverOf,
  rewrap,
  unwrap,
  type CallNode,
  type Node,
} from '../src/syntax';

const isContentLength = (name: string | undefined): boolean =>
  name?.length === 14 && name.toLowerCase() === 'content-length';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow mixing up characters, elements and bytes, or positions and counts',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      characters: '{{length}} counts UTF-16 units, but {{user}} counts bytes: "é" is one unit and two bytes.',
      elements: '{{length}} counts elements of {{size}} bytes, but `{{by}}` takes bytes here.',
      bytes: '{{length}} counts bytes, but `{{by}}` takes elements of {{size}} bytes here.',
      offset: '{{view}} may cover only part of its buffer, and {{buffer}} is all of it, from byte 0.',
      endAsCount: '{{end}} is an end position, but `{{by}}` takes a count.',
      method: '{{method}} is a method, so its `length` is the number of its parameters.',
      byteLength: 'Count the bytes with `{{spelling}}`.',
      divide: 'Divide by the size of an element.',
      region: 'Pass the offset and the length of the view.',
      subtract: 'Subtract the start.',
      call: 'Read the length of what the method gives.',
      size: 'Read `size`.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    function checkCharacters(
      value: Node | undefined,
      user: string,
      isBytes: (text: Node) => boolean = () => true,
    ): void {
      const counted = value && textCountedBy(analysis, value);
      if (!value || !counted || !isBytes(counted.text)) return;
      const { length, text } = counted;
      const hasBuffer = /\bBuffer\b|['"]node:/.test(context.sourceCode.text);
      const bytes = hasBuffer
        ? edits.call('Buffer.byteLength', text)
        : edits.member(edits.call('new TextEncoder().encode', text), 'length');
      const canCount = hasBuffer || analysis.typeNameOf(text) === 'string';
      context.report({
        node: contains(value, length) ? length : value,
        messageId: 'characters',
        data: { length: say.code(length), user },
        suggest: offer([
          'byteLength',
          canCount && contains(value, length) && edits.replace(length, bytes),
          { spelling: hasBuffer ? 'Buffer.byteLength' : 'TextEncoder' },
        ]),
      });
    }

    /** The length of a view over a buffer, or of a new buffer: in bytes, or in the elements of a wide typed array. */
    function checkLength(call: CallNode, node: Node | undefined, by: string, unit: number): void {
      const length = node && analysis.sourceOf(node);
      if (!node || length?.type !== 'MemberExpression') return;
      const key = lastName(length);
      const own = key === 'length' ? bytesPerElement(analysis.typeNameOf(length.object)) : undefined;
      const [first] = call.arguments;
      const isSameMemory =
        first === node || (first !== undefined && analysis.same(receiverOfBuffer(first) ?? first, length.object));
      const data = { length: say.code(length), by };
      if (own !== undefined && own > 1 && unit === 1 && isSameMemory) {
        const repair = contains(node, length) && edits.replace(length, edits.member(length.object, 'byteLength'));
        context.report({
          node,
          messageId: 'elements',
          data: { ...data, size: own },
          suggest: offer(['byteLength', repair, { spelling: 'byteLength' }]),
        });
      } else if (key === 'byteLength' && unit > 1 && first !== node && isSameMemory && analysis.measuredBy(length)) {
        context.report({
          node,
          messageId: 'bytes',
          data: { ...data, size: unit },
          suggest: offer(['divide', edits.replace(node, edits.binary(node, '/', unit))]),
        });
      }
    }

    function receiverOfBuffer(node: Node): Node | undefined {
      const source = analysis.sourceOf(node);
      return source.type === 'MemberExpression' && lastName(source) === 'buffer' ? source.object : undefined;
    }

    function checkCall(call: CallNode): void {
      const name = lastName(call.callee) ?? '';
      const [first, second, third] = call.arguments;
      if (!first) return;
      if (second && first.type === 'Literal' && isContentLength(String(first.value)))
        return checkCharacters(second, '`Content-Length`');
      if (
        /^(?:splice|toSpliced|substr)$/.test(name) &&
        second &&
        second.type !== 'Literal' &&
        first.type !== 'Literal'
      ) {
        if (!isEndOf(analysis, first, second) || demandOnArgument(analysis, call, 1)?.role !== 'count') return;
        const repair = isSimple(first) && edits.replace(second, edits.binary(second, '-', first));
        return context.report({
          node: second,
          messageId: 'endAsCount',
          data: { end: say.code(second), by: name },
          suggest: offer(['subtract', repair]),
        });
      }
      if (!/Array(?:Buffer)?$|^DataView$|^alloc|^from$|^write(?:U?[iI]nt)/.test(name) || name === 'Array') return;
      const builtin = analysis.builtinOf(call);
      if (!builtin?.takes) return;
      const unit = bytesPerElement(builtin.type) ?? 1;
      if (third && !receiverOf(call) === (builtin.name !== 'Buffer.from')) checkLength(call, third, builtin.name, unit);
      else if (builtin.type === 'ArrayBuffer') checkLength(call, first, builtin.name, unit);
      else if (unit === 1 && first.type !== 'Literal' && builtin.name !== 'Buffer.from')
        checkCharacters(first, `\`${builtin.name}\``, (text) => isEncodedNear(analysis, text, call));
    }

    function checkBuffer(node: TSESTree.MemberExpression): void {
      const view = node.object;
      const coverage = coverageOf(analysis, view);
      if ((coverage !== 'partial' && !(isStrict && coverage === 'unknown')) || mindsOffset(analysis, view)) return;
      const uses = analysis.usesOf(node);
      const isHarmless = uses.every(
        (use) =>
          use.role === 'operand' ||
          use.role === 'tested' ||
          use.role === 'unary' ||
          use.parent.type === 'ArrayExpression' ||
          (use.role === 'object' && use.key !== 'slice'),
      );
      if (isHarmless) return;
      const { parent } = rewrap(node);
      const builtin =
        parent && isCall(parent) && parent.arguments.length === 1 ? analysis.builtinOf(parent) : undefined;
      const unit = bytesPerElement(builtin?.type) ?? 1;
      const text = context.sourceCode.getText(view);
      const canExtend =
        builtin?.takes?.length === 3 && isSimple(view) && /^(?:Identifier|MemberExpression)$/.test(view.type);
      const rest = `${text}.byteOffset, ${text}.byteLength${unit > 1 ? ` / ${unit}` : ''}`;
      context.report({
        node,
        messageId: 'offset',
        data: { view: say.code(view), buffer: say.code(node) },
        suggest: offer(['region', canExtend && parent && edits.appendArguments(parent, rest)]),
      });
    }

    function checkMethodLength(node: TSESTree.MemberExpression): void {
      const method = unwrap(node.object);
      if (method.type !== 'MemberExpression' || !isMethod(analysis, method)) return;
      const isCollection = /^(?:Map|Set)$/.test(analysis.typeNameOf(method.object) ?? '');
      const isOwn = analysis.typeNameOf(method.object) === 'object';
      context.report({
        node,
        messageId: 'method',
        data: { method: say.code(method) },
        suggest: offer(
          ['size', isCollection && edits.replace(node, edits.member(method.object, 'size'))],
          ['call', (isOwn || /^trim/.test(lastName(method) ?? '')) && ((fixer) => fixer.insertTextAfter(method, '()'))],
        ),
      });
    }

    return {
      CallExpression: checkCall,
      NewExpression: checkCall,
      Property(node): void {
        if (isContentLength(keyName(node.key, node.computed)) && node.parent.type === 'ObjectExpression')
          checkCharacters(node.value, '`Content-Length`');
      },
      MemberExpression(node): void {
        const key = keyName(node.property, node.computed);
        if (key === 'buffer' && node.object.type !== 'ThisExpression') checkBuffer(node);
        else if (key === 'length') checkMethodLength(node);
        else if (isContentLength(key) && node.parent.type === 'AssignmentExpression' && node.parent.left === node)
          checkCharacters(node.parent.right, '`Content-Length`');
      },
    };
  },
});
