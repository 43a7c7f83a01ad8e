import type { TSESLint } from '@typescript-eslint/utils';
import { argumentRangeOf, argumentsIn } from '../../src/analysis/ranged-arguments';
import { INPUT } from '../../src/evidence/witness';
import { DIGIT_OPTIONS, RANGES_BY_NAME, takes, type ArgumentRange } from '../../src/platform/argument-ranges';
import { ELEMENTS, LISTS } from '../../src/platform/containers';
import { createRule, offer } from '../../src/report/create-rule';
import { isGlobalAt } from '../../src/report/globals';
import { onCall, onCallOrNew, onProperty } from '../../src/report/listeners';
import { number } from '../../src/report/wording';
import { isCaught } from '../../src/syntax/shapes';
import { isCall, lastName, receiverOf, rewrap, unwrap, type CallNode, type Node } from '../../src/syntax/syntax';
import { Also, covers, integers } from '../../src/values/value';
import type { OpenEnd } from './utils/open-arguments';
import {
  crossingOf,
  emptyRangeOf,
  isPastEnds,
  misalignmentOf,
  optionsOf,
  raggedLengthOf,
  type Clash,
} from './utils/related-arguments';
import { strayOf, type Stray } from './utils/stray-arguments';

type Fix = TSESLint.ReportFixFunction | undefined;

const rowOf = (name: string): ArgumentRange | undefined => RANGES_BY_NAME.get(name)?.[0];

const WIDE_VIEWS = [...ELEMENTS].flatMap(([name, { bytes }]) => (name && bytes > 1 ? [name] : []));

/** How a value with an open end gets out of range, after the code that makes it. */
const OPEN_ENDS: Readonly<Record<OpenEnd['kind'], string>> = {
  codePoint: 'is above 65535 for an emoji',
  parsed: 'can have any number of digits',
  logarithm: 'has no limit',
  tally: 'can be 256',
};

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
      pastEnd: '{{value}}, and `with` throws a RangeError on an index that has no element.',
      emptyRange: '{{value}}, and `randomInt` throws a RangeError unless its upper limit is above {{low}}.',
      crossed: '{{value}}, and `{{by}}` throws a RangeError when `{{least}}` is above `{{most}}`.',
      codePoint: 'Use `String.fromCodePoint`.',
      atLeast: 'Clamp it at {{limit}} with `Math.max`.',
      atMost: 'Clamp it at {{limit}} with `Math.min`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const { source, nodes } = analysis.file;
    let namesDigits: boolean | undefined;

    function describe(node: Node, stray: Stray): string {
      if ('found' in stray) return say.witness(node, stray.found);
      if ('fixed' in stray)
        return stray.fixed === Infinity
          ? 'The value is Infinity'
          : `${say.code(node)} counts from ${number(stray.fixed)}`;
      const { kind, origin, ground } = stray.open;
      return `${say.code(kind === 'tally' ? node : origin)} ${OPEN_ENDS[kind]}${say.ground(ground, 'the text')}`;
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

    /** On anything but a number, a small argument of `toString` may be a depth or an indent. */
    function mayTakeIndent(place: Node): boolean {
      const receiver = isCall(place) && lastName(place.callee) === 'toString' ? receiverOf(place) : undefined;
      return receiver !== undefined && (analysis.likelyRangeOf(receiver).also & Also.Object) !== 0;
    }

    function checkValue(place: Node, node: Node, range: ArgumentRange, by = range.name): boolean {
      const stray = isPlainlyTaken(node, range) ? undefined : strayOf(analysis, judge, node, range);
      if (!stray) return false;
      const { role, otherwise, min, max } = range;
      const kind = 'open' in stray ? stray.open.kind : undefined;
      // Any other status that is cut to 8 bits still says that something failed.
      const value = 'found' in stray ? stray.found.value : undefined;
      const stillFails = role === 'status' && typeof value === 'number' && value % (max + 1) !== 0;
      return report({
        node,
        messageId: otherwise !== 'wraps' ? otherwise : role === 'status' ? 'status' : 'codeUnit',
        data: { value: describe(node, stray), by, range: accepted(range) },
        suggest: offer(
          ['codePoint', role === 'code unit' && useCodePoint(place)],
          ['atLeast', kind === 'logarithm' && clamp(node, 'Math.max', min), { limit: min }],
          ['atMost', kind === 'tally' && clamp(node, 'Math.min', max), { limit: max }],
        ),
        ground: stray.ground ?? (stillFails ? INPUT : undefined),
        doubt: () =>
          (otherwise === 'throws' && isCaught(place)) || (value !== undefined && value < min && mayTakeIndent(place)),
        cause:
          'open' in stray
            ? stray.open.origin
            : 'found' in stray && stray.found.cause === 'fraction'
              ? stray.found.origin.node
              : node,
      });
    }

    function tell(clash: Clash, messageId: 'misaligned' | 'emptyRange' | 'crossed', data: object): void {
      const { node, found, ground } = clash;
      const value = found ? say.witness(node, found) : `${say.code(node)} can be any number`;
      report({ node, messageId, data: { ...data, value }, ground, doubt: () => isCaught(node), cause: node });
    }

    function checkRandom(call: CallNode, range: ArgumentRange): void {
      const limits = call.arguments.filter((each) => each.type !== 'SpreadElement' && !/Function/.test(each.type));
      const [low, high] = limits.length > 1 ? limits : [undefined, ...limits];
      if (!high) return;
      const clash = emptyRangeOf(analysis, judge, low, high);
      const least = low ? analysis.constantOf(low) : 0;
      if (clash) tell(clash, 'emptyRange', { low: least });
      else if (least === 0) checkValue(call, high, range, 'randomInt');
    }

    function checkCall(call: CallNode, name = lastName(call.callee) ?? ''): void {
      const likely = rowOf(name);
      if (!likely) return;
      const isRandom = likely.role === 'limit';
      if (!isRandom && argumentsIn(call, likely).every((node) => isPlainlyTaken(node, likely))) return;
      const range = argumentRangeOf(analysis, call, name);
      if (range && isRandom) checkRandom(call, range);
      else if (range) argumentsIn(call, range).some((node) => checkValue(call, node, range));
    }

    function checkView(call: CallNode): void {
      const [buffer, offset] = call.arguments;
      const by = lastName(call.callee);
      const bytes = ELEMENTS.get(by)?.bytes;
      if (!buffer || !bytes || buffer.type === 'Literal' || analysis.globalOf(call.callee) !== by) return;
      const clash = offset && misalignmentOf(analysis, judge, call, bytes);
      const length = clash ? undefined : raggedLengthOf(analysis, call, bytes);
      if (clash) tell(clash, 'misaligned', { by, bytes });
      if (length === undefined) return;
      report({ node: buffer, messageId: 'misaligned', data: { value: `The buffer's length is ${length}`, by, bytes } });
    }

    function checkWith(call: CallNode): void {
      const [list, index] = [receiverOf(call), call.arguments[0]];
      if (!list || !index || call.arguments.length !== 2 || !LISTS.includes(analysis.typeNameOf(list) ?? '')) return;
      const site = analysis.siteOf(list);
      const place = analysis.constantOf(index);
      const isEnd = place === 0 || place === -1;
      const ground = isEnd && site ? analysis.evidence.ofLength(list, site, 0, judge.sought()) : undefined;
      if (!ground && !isPastEnds(analysis, list, index)) return;
      const value = ground
        ? `${say.code(list)} can be empty${say.ground(ground)}`
        : `${say.code(index)} is outside ${say.code(list)}`;
      report({ node: index, messageId: 'pastEnd', data: { value }, ground, doubt: () => isCaught(call) });
    }

    function checkFormat(call: CallNode): void {
      const [by, given] = [lastName(call.callee) ?? '', call.arguments[1]];
      if (!given || !(namesDigits ??= DIGIT_OPTIONS.some(({ name }) => source.text.includes(name)))) return;
      const receiver = receiverOf(call);
      if (by === 'NumberFormat' && (!receiver || analysis.globalOf(receiver) !== 'Intl')) return;
      const options = optionsOf(analysis, given);
      for (const range of DIGIT_OPTIONS) {
        const node = options.get(range.name);
        if (!node || checkValue(call, node, range, range.name) || !range.name.startsWith('min')) continue;
        const most = range.name.replace('minimum', 'maximum');
        const other = options.get(most);
        const clash = other && crossingOf(analysis, judge, node, other);
        if (clash) tell(clash, 'crossed', { by, least: range.name, most });
      }
    }

    /** A store to `process.exitCode`, or to the length of an array, takes what the call does. */
    function checkStore(target: Node & { object: Node }, like: string): void {
      const { parent } = rewrap(target);
      const range = rowOf(like);
      if (
        !range ||
        parent?.type !== 'AssignmentExpression' ||
        parent.operator !== '=' ||
        parent.right === rewrap(target)
      )
        return;
      if (isPlainlyTaken(parent.right, range)) return;
      const isBuiltin =
        like === 'exit'
          ? analysis.globalOf(target.object) === 'process'
          : analysis.typeNameOf(target.object) === 'Array';
      if (isBuiltin) checkValue(parent, parent.right, range, 'length');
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
      onCall(['with'], checkWith),
      onCallOrNew(['NumberFormat', 'toLocaleString'], checkFormat),
      onProperty('exitCode', (node) => checkStore(node, 'exit')),
      onProperty('length', (node) => checkStore(node, 'Array')),
      ...aliases,
    ];
  },
});
