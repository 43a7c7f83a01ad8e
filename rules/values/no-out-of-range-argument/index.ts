import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { ASSUMED, INPUT, type Ground, type Wanted, type Witness } from '../../../src/analysis/findings';
import { readsNear } from '../../../src/analysis/nearby';
import { propertiesOf } from '../../../src/analysis/operands';
import { argumentRangeOf, argumentsIn } from '../../../src/analysis/ranged-arguments';
import { DIGIT_OPTIONS, RANGES_BY_NAME, takes, type ArgumentRange } from '../../../src/platform/argument-ranges';
import { ELEMENTS, SEQUENCES } from '../../../src/platform/containers';
import { createRule, offer } from '../../../src/report/create-rule';
import { isGlobalAt } from '../../../src/report/globals';
import { onAssignment, onCall, onCallOrNew } from '../../../src/report/listeners';
import { isCaught } from '../../../src/syntax/shapes';
import {
  contains,
  isCall,
  isFunction,
  lastName,
  operationOf,
  unwrap,
  type CallNode,
  type Node,
} from '../../../src/syntax/syntax';
import { hasAll, soleName } from '../../../src/types/type';
import { mayBeFractional } from '../../../src/values/questions';
import { covers, integers } from '../../../src/values/value';
import { openEndOf } from './open-ends';

type Fix = TSESLint.ReportFixFunction | undefined;

const rowOf = (name: string): ArgumentRange | undefined => RANGES_BY_NAME.get(name)?.[0];

const WIDE_VIEWS = [...ELEMENTS].flatMap(([name, { bytes }]) => (name && bytes > 1 ? [name] : []));

/** "an integer from 1 to 6" */
function accepted({ min, max, isWhole }: ArgumentRange): string {
  const kind = isWhole ? 'an integer' : 'a finite number';
  return max >= Number.MAX_SAFE_INTEGER
    ? `${kind} from ${min} up`
    : `${isWhole ? `${kind} from ` : ''}${min} to ${max < 2 ** 31 ? max : `2^${Math.log2(max + 1)} - 1`}`;
}

/** Is it a literal that is in range? Most arguments are, and this much needs no analysis. */
const isPlainlyTaken = (node: Node, range: ArgumentRange): boolean =>
  node.type === 'Literal'
    ? typeof node.value !== 'number' || takes(range, node.value)
    : /^(?:Array|Object|New)Expression$/.test(node.type);

/** Is the value a bad one that matters? Bits are cut off on purpose, and -1 is a customary status. */
const isHarmful = (range: ArgumentRange, value: number): boolean =>
  range.otherwise === 'wraps' ? value > range.max && value <= 0x10ffff : !takes(range, value);

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow arguments outside the range that a built-in takes', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      throws: '{{value}}, and `{{by}}` throws a RangeError on anything but {{range}}.',
      givesNaN: '{{value}}, and `{{by}}` gives NaN for any radix but {{range}}.',
      codeUnit: '{{value}}, and `{{by}}` keeps only 16 bits, so it gives another character.',
      status: '{{value}}, and an exit status keeps only 8 bits, so 256 means success.',
      misaligned: '{{value}}, and `{{by}}` throws a RangeError unless that is a multiple of {{bytes}}.',
      crossed: '{{value}}, and `{{by}}` throws a RangeError when `{{least}}` is above `{{most}}`.',
      codePoint: 'Use `String.fromCodePoint`.',
      atLeast: 'Clamp it at {{limit}} with `Math.max`.',
      atMost: 'Clamp it at {{limit}} with `Math.min`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const { source, nodes } = analysis;

    function groundOf(node: Node, { cause, value, route, origin, ground }: Witness): Ground | undefined {
      // A first value of -1 or 0 is most often replaced on the way, by a step that cannot be tied to this one.
      if ((value === -1 || value === 0) && route === 'branch' && !contains(analysis.sourceOf(node), origin.node))
        return ASSUMED;
      // A quotient is whole where the input is as its author expects. A random or a parsed number is not.
      return cause === 'limit' || (cause === 'fraction' && !isCall(origin.node)) ? INPUT : ground;
    }

    /** A bad value of the node that may be reported. */
    function badValueOf(node: Node, causes: readonly Wanted[], isBad: (value: number) => boolean): Witness | undefined {
      const found = judge.witness(
        node,
        causes,
        (each) => typeof each.value === 'number' && isBad(each.value) && judge.admits({ ground: groundOf(node, each) }),
      );
      return found && { ...found, ground: groundOf(node, found) };
    }

    function causesFor(node: Node, { role, otherwise, max, isWhole }: ArgumentRange): Wanted[] {
      const causes: Wanted[] = ['constant'];
      // The ends of bytes and clamps are searched for only where the range is narrow enough for them to matter.
      if (otherwise !== 'wraps' && max <= 0x10ffff) causes.push('bound');
      if (otherwise !== 'wraps' && max <= 0x10ffff && judge.takesLatent) causes.push('limit');
      if (isWhole && mayBeFractional(analysis.likelyRangeOf(node))) causes.push('fraction');
      if (role === 'limit') causes.push('short');
      return causes;
    }

    /** `fromCodePoint` throws on what `fromCharCode` takes for 0, such as `undefined`. */
    function useCodePoint(call: Node): Fix {
      const callee = call.type === 'CallExpression' ? unwrap(call.callee) : undefined;
      if (call.type !== 'CallExpression' || callee?.type !== 'MemberExpression' || callee.computed) return undefined;
      const areCodePoints = call.arguments.every((each) => covers(integers(0, 0x10ffff), analysis.rangeOf(each)));
      return areCodePoints ? edits.replace(callee.property, 'fromCodePoint') : undefined;
    }

    function clamp(node: Node, by: 'Math.min' | 'Math.max', limit: number): Fix {
      const canClamp = isGlobalAt(source, node, 'Math') && !analysis.rangeOf(node).bigints?.stated;
      return canClamp ? edits.wrap(node, (value) => edits.call(by, limit, value)) : undefined;
    }

    function checkValue(place: Node, node: Node, range: ArgumentRange, by = range.name): boolean {
      const { role, otherwise, min, max } = range;
      const argument = isPlainlyTaken(node, range) ? undefined : analysis.trace(node);
      if (!argument) return false;
      const found = badValueOf(node, causesFor(node, range), (value) => isHarmful(range, value));
      const open = found ? undefined : openEndOf(argument, range);
      const value = found ? say.witness(node, found) : open && `${say.code(open.origin ?? node)} ${open.how}`;
      // A negative difference with a length, and a miss, have rules of their own.
      if (value === undefined || (!(Number(found?.value) >= 0) && analysis.witness(node, ['underflow', 'miss'])))
        return false;
      return report({
        node,
        messageId: otherwise !== 'wraps' ? otherwise : role === 'status' ? 'status' : 'codeUnit',
        data: { value, by, range: accepted(range) },
        suggest: offer(
          ['codePoint', role === 'code unit' && useCodePoint(place)],
          ['atLeast', open?.clampAt === 'min' && clamp(node, 'Math.max', min), { limit: min }],
          ['atMost', open?.clampAt === 'max' && clamp(node, 'Math.min', max), { limit: max }],
        ),
        // Any other status that is cut to 8 bits still says that something failed.
        ground: (found ?? open)?.ground ?? (role === 'status' && Number(found?.value) % 256 !== 0 ? INPUT : undefined),
        doubt: () => otherwise === 'throws' && isCaught(place),
        cause: open?.origin ?? (found?.cause === 'fraction' ? found.origin.node : node),
      });
    }

    function checkCall(call: CallNode, name = lastName(call.callee) ?? ''): void {
      const likely = rowOf(name);
      // With two limits, `randomInt` takes any that are in order.
      const hasTwoLimits = likely?.role === 'limit' && call.arguments.filter((each) => !isFunction(each)).length > 1;
      if (!likely || hasTwoLimits || argumentsIn(call, likely).every((node) => isPlainlyTaken(node, likely))) return;
      const range = argumentRangeOf(analysis, call, name);
      if (range) argumentsIn(call, range).some((node) => checkValue(call, node, range));
    }

    /** Is it where the bytes start that a caller hands in? They may be any part of a larger buffer. */
    function isOffsetOfInput(offset: Node): boolean {
      const { key, object } = analysis.trace(offset)?.read ?? {};
      if (key !== 'byteOffset' || !object || ELEMENTS.get(soleName(object.type))?.bytes !== 1) return false;
      const isTested = readsNear(analysis, offset, key).some(({ parent }) => operationOf(parent) !== undefined);
      return !isTested && object.sources.some((view) => view.isInput());
    }

    function checkView(call: CallNode): void {
      const [buffer, node] = call.arguments;
      const by = lastName(call.callee);
      const bytes = ELEMENTS.get(by)?.bytes;
      if (!buffer || !node || !bytes || analysis.globalOf(call.callee) !== by) return;
      // A typed array that is made from anything but a buffer ignores an offset.
      if (hasAll(analysis.typeOf(buffer), [...SEQUENCES, 'number'])) return;
      const found = badValueOf(node, ['constant'], (value) => Math.trunc(value) % bytes !== 0);
      if (!found && !(judge.takesLatent && isOffsetOfInput(node))) return;
      const value = found ? say.witness(node, found) : `${say.code(node)} can be any number`;
      const ground = found ? found.ground : INPUT;
      report({ node, messageId: 'misaligned', data: { value, by, bytes }, ground, doubt: () => isCaught(node) });
    }

    function checkFormat(call: CallNode): void {
      const [by, given] = [lastName(call.callee), call.arguments[1]];
      if (!given || (by === 'NumberFormat' && analysis.trace(call.callee)?.dottedName !== 'Intl.NumberFormat')) return;
      const options = propertiesOf(analysis, given);
      for (const range of DIGIT_OPTIONS) {
        const node = options.get(range.name);
        if (!node || checkValue(call, node, range)) continue;
        const name = range.name.replace(/^m(?:in|ax)/, (end) => (end === 'min' ? 'max' : 'min'));
        const [other, isLeast] = [options.get(name), name.startsWith('max')];
        const limit = Number(other && analysis.constantOf(other));
        const found = badValueOf(node, ['constant', 'bound'], (value) => (isLeast ? value > limit : value < limit));
        if (!found) continue;
        const [least, most] = isLeast ? [range.name, name] : [name, range.name];
        const data = { value: say.witness(node, found), by, least, most };
        report({ node, messageId: 'crossed', data, ground: found.ground, doubt: () => isCaught(call), cause: call });
      }
    }

    /** A store to `process.exitCode`, or to the length of an array, takes what the call does. */
    function checkStore(store: TSESTree.AssignmentExpression): void {
      const { left, right } = store;
      const key = lastName(left);
      const range = key === 'length' ? rowOf('Array') : key === 'exitCode' ? rowOf('exit') : undefined;
      if (!range || left.type !== 'MemberExpression' || isPlainlyTaken(right, range)) return;
      const isBuiltin =
        key === 'length' ? analysis.typeNameOf(left.object) === 'Array' : analysis.globalOf(left.object) === 'process';
      if (isBuiltin) checkValue(store, right, range, key);
    }

    /** The names under which the file keeps a function of `String`, as decoders do, and the function's own. */
    const aliases = ['fromCodePoint', 'fromCharCode'].flatMap((name) =>
      nodes.membersOf(name).flatMap((member) => {
        const value = member.parent.type === 'LogicalExpression' ? member.parent : member;
        const alias = value.parent.type === 'VariableDeclarator' ? lastName(value.parent.id) : undefined;
        return alias === undefined || alias === name ? [] : [onCall([alias], (call) => checkCall(call, name))];
      }),
    );

    return [
      onCallOrNew([...RANGES_BY_NAME.keys()], (call) => checkCall(call)),
      onCallOrNew(WIDE_VIEWS, checkView),
      onCallOrNew(['NumberFormat', 'toLocaleString'], checkFormat),
      onAssignment(checkStore),
      ...aliases,
    ];
  },
});
