import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { demandOnArgument } from '../../../src/analysis/demands';
import { ASSUMED, INPUT, type Ground } from '../../../src/analysis/findings';
import { VIEWS } from '../../../src/platform/containers';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onCall, onCallOrNew, onNode, onProperty } from '../../../src/report/listeners';
import {
  contains,
  isCall,
  isWritten,
  lastName,
  operationOf,
  rewrap,
  unwrap,
  type CallNode,
  type Node,
} from '../../../src/syntax/syntax';
import { byteCountersIn, byteCountOf, charactersInCall, charactersInHeader } from './characters';
import { contentLengthIn, MAY_HOLD_HEADER, mentionsContentLength } from './content-length';
import { isEndOf, isMethod } from './counts';
import { bytesPerElement, memoryMismatchOf, mismatchOf, type UnitMismatch } from './units';
import { coverageOf, mindsOffset, readsBytes, type Coverage } from './views';

const GROUNDS: Partial<Record<Coverage, Ground>> = { passed: INPUT, unknown: ASSUMED };

const unitName = (bytes: number): string => (bytes === 1 ? 'bytes' : `elements of ${bytes} bytes`);

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow mixing up characters, elements and bytes, or positions and counts',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      characters: '{{length}} counts UTF-16 units, but {{user}} counts bytes: "é" is one unit and two bytes.',
      unit: '{{size}} counts {{counted}}, but {{user}} counts {{taken}}.',
      offset: '{{view}} may cover only part of its buffer, and {{buffer}} is all of it, from byte 0.',
      pool: 'Node cuts small Buffers out of one shared pool, and {{buffer}} is then all of that pool, not the bytes of {{view}}.',
      endAsCount: '{{end}} is an end position, but `{{by}}` takes a count.',
      method: '{{method}} is a method, so its `length` is the number of its parameters.',
      countBytes: 'Count the bytes with `{{spelling}}`.',
      convert: 'Count {{taken}}.',
      region: 'Pass the offset and the length of the view.',
      subtract: 'Pass the distance from the start.',
      call: 'Read the length of what the method gives.',
      size: 'Read `size`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function reportCharacters(value: Node, length: TSESTree.MemberExpression, user: string): void {
      const text = length.object;
      const hasBuffer = /\bBuffer\b|['"]node:/.test(analysis.source.text);
      const bytes = hasBuffer
        ? edits.call('Buffer.byteLength', text)
        : edits.member(edits.call('new TextEncoder().encode', text), 'length');
      const isHere = contains(value, length);
      // Neither spelling passes `undefined` through as `?.` does, and `TextEncoder` takes only strings.
      const canCount = !length.optional && (hasBuffer || analysis.typeNameOf(text) === 'string');
      const spelling = hasBuffer ? 'Buffer.byteLength' : 'TextEncoder';
      report({
        node: isHere ? length : value,
        messageId: 'characters',
        cause: length,
        data: { length: say.code(length), user },
        suggest: offer(['countBytes', isHere && canCount && edits.replace(length, bytes), { spelling }]),
      });
    }

    function converted({ size, taken }: UnitMismatch): TSESLint.ReportFixFunction | undefined {
      if (size.optional) return undefined;
      if (bytesPerElement(analysis.typeNameOf(size.object)) === taken) {
        return edits.replace(size, edits.member(size.object, 'length'));
      }
      const bytes = edits.member(size.object, 'byteLength');
      return edits.replace(size, taken === 1 ? bytes : edits.binary(bytes, '/', taken));
    }

    function reportUnit(value: Node, mismatch: UnitMismatch | undefined, user: string): void {
      if (!mismatch) return;
      const isHere = contains(value, mismatch.size);
      const taken = unitName(mismatch.taken);
      report({
        node: isHere ? mismatch.size : value,
        messageId: 'unit',
        data: { size: say.code(mismatch.size), counted: unitName(mismatch.counted), user, taken },
        suggest: offer(['convert', isHere && converted(mismatch), { taken }]),
      });
    }

    function checkContentLength(node: Node): void {
      const value = contentLengthIn(node);
      if (!value) return;
      for (const length of charactersInHeader(analysis, value)) reportCharacters(value, length, '`Content-Length`');
      reportUnit(value, mismatchOf(analysis, value, 1), '`Content-Length`');
    }

    function checkByteCount(call: CallNode): void {
      const { value, user } = byteCountOf(call);
      if (value) for (const length of charactersInCall(analysis, call, value)) reportCharacters(value, length, user);
    }

    /** The arguments from `index` on are a start and a count. */
    function checkCount(call: CallNode, index: number): void {
      const [start, end] = call.arguments.slice(index);
      if (!start || !end || start.type === 'Literal' || end.type === 'Literal') return;
      const demand = isEndOf(analysis, call, start, end) ? demandOnArgument(analysis, call, index + 1) : undefined;
      if (demand?.role !== 'count' && demand?.role !== 'size') return;
      const sum = operationOf(unwrap(end));
      const count = sum?.operator === '+' && analysis.same(sum.left, start) ? sum.right : edits.binary(end, '-', start);
      report({
        node: end,
        messageId: 'endAsCount',
        data: { end: say.code(end), by: demand.by },
        suggest: offer(['subtract', isSimple(start) && edits.replace(end, count)]),
      });
    }

    function checkView(call: CallNode): void {
      const [buffer, , length] = call.arguments;
      const builtin = buffer && length && analysis.builtinOf(call);
      if (!buffer || !length || builtin?.takes?.length !== 3) return;
      const unit = bytesPerElement(builtin.type) ?? 1;
      reportUnit(length, memoryMismatchOf(analysis, buffer, length, unit), `\`${builtin.name}\``);
      checkCount(call, 1);
    }

    /** Adds the view's region to a call that makes another view over just its buffer. */
    function withRegion(buffer: TSESTree.MemberExpression): TSESLint.ReportFixFunction | undefined {
      const call = rewrap(buffer).parent;
      const view = buffer.object;
      if (!call || !isCall(call) || call.arguments.length !== 1 || buffer.optional || !isSimple(view)) return undefined;
      const builtin = analysis.builtinOf(call);
      if (builtin?.takes?.length !== 3) return undefined;
      const unit = bytesPerElement(builtin.type) ?? 1;
      // Wider elements throw at an offset that is not a multiple of their size.
      if (unit > (bytesPerElement(analysis.typeNameOf(view)) ?? 1)) return undefined;
      const bytes = edits.member(view, 'byteLength');
      const length = unit === 1 ? bytes : edits.binary(bytes, '/', unit);
      return edits.appendArguments(call, `${edits.member(view, 'byteOffset').text}, ${length.text}`);
    }

    function checkBuffer(node: TSESTree.MemberExpression): void {
      const view = node.object;
      if (view.type === 'ThisExpression' || isWritten(node) || !analysis.usesOf(node).some(readsBytes)) return;
      const [traced, buffer] = [analysis.trace(view), analysis.trace(node)];
      const coverage = traced && coverageOf(traced, analysis.typeNamesOf(view));
      if (!traced || !buffer || !coverage) return;
      const ground = GROUNDS[coverage];
      if (!judge.admits({ ground }) || mindsOffset(traced, buffer)) return;
      report({
        ground,
        node,
        messageId: coverage === 'pooled' ? 'pool' : 'offset',
        data: { view: say.code(view), buffer: say.code(node) },
        suggest: offer(['region', withRegion(node)]),
      });
    }

    function checkMethodLength(node: TSESTree.MemberExpression): void {
      const method = unwrap(node.object);
      if (method.type !== 'MemberExpression') return;
      if (!isMethod(analysis, method)) return;
      const owner = analysis.typeNameOf(method.object);
      const hasSize = (owner === 'Map' || owner === 'Set') && !method.optional;
      const takesNothing = lastName(method)?.startsWith('trim');
      report({
        node,
        messageId: 'method',
        data: { method: say.code(method) },
        suggest: offer(
          ['size', hasSize && edits.replace(node, edits.member(method.object, 'size'))],
          ['call', takesNothing && ((fixer) => fixer.insertTextAfter(method, '()'))],
        ),
      });
    }

    return [
      onNode(mentionsContentLength(analysis) ? MAY_HOLD_HEADER : [], checkContentLength),
      onCallOrNew(byteCountersIn(analysis), checkByteCount),
      onCall(['splice', 'toSpliced', 'substr'], (call) => checkCount(call, 0)),
      onCallOrNew([...VIEWS, 'from'], checkView),
      onProperty('buffer', checkBuffer),
      onProperty('length', checkMethodLength),
    ];
  },
});
