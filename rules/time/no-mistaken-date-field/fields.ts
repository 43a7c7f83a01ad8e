import type { Analysis } from '../../../src/analysis/analysis';
import { partsOf } from '../../../src/analysis/operands';
import { mayCallMethodOf } from '../../../src/analysis/receivers';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { DATE_GETTERS, type DateField } from '../../../src/platform/time';
import { isFunction, type Node } from '../../../src/syntax/syntax';

/** A field of a date, and what is added to it: NaN for an unknown amount. */
export interface Field {
  readonly field: DateField;
  readonly getter: Node;
  readonly offset: number;
  /** It is filled up with zeros, as only a number for people to read is. */
  readonly isPadded?: boolean;
}

/** The field that a value is, or that its sum starts from, if no other field has a part in it. */
export function fieldOf(analysis: Analysis, value: Traced | undefined): Field | undefined {
  const fields = value?.follow<Field | undefined>((source, deeper) => {
    const field = DATE_GETTERS.get(source.call?.name);
    if (field && mayCallMethodOf(analysis, source, ['Date'])) return [{ field, getter: source.node, offset: 0 }];
    const { operator, left, right } = source.operation ?? {};
    if (!left || !right || (operator !== '+' && operator !== '-')) return [undefined];
    const [ofLeft, ofRight] = [deeper(left), deeper(right)];
    const isTurned = ofRight.some(Boolean);
    if (isTurned && (operator === '-' || ofLeft.some(Boolean))) return [undefined];
    const amount = Number((isTurned ? left : right).constant) * (operator === '+' ? 1 : -1);
    return (isTurned ? ofRight : ofLeft).map((each) => each && { ...each, offset: each.offset + amount });
  });
  return fields?.length === 1 ? fields[0] : undefined;
}

const pads = (code: string | undefined): boolean => suggests(wordsOf(code).join(' '), 'padding');

/** A callback that is given the index as well may add 1 to the month alone. */
const onlyPads = ({ source }: Analysis, { node }: Traced): boolean =>
  pads(source.getText(node)) && (!isFunction(node) || node.params.length === 1);

/** The fields of dates that are printed into a string. */
export function fieldsPrintedIn(analysis: Analysis, text: Traced | undefined): Field[] {
  // `text` stands for any other part that is certainly a string.
  const pieces = text?.follow<Field | 'text'>((source, deeper) => {
    const { call, operation, read } = source;
    const among = (parts: readonly (Traced | undefined)[]) => parts.flatMap((part) => (part ? deeper(part) : []));
    const parts = partsOf(source);
    if (parts) return source.node.type === 'TemplateLiteral' ? ['text', ...among(parts)] : among(parts);
    if (source.text !== undefined) return ['text'];
    if (call?.name === 'map') return call.args[0] && onlyPads(analysis, call.args[0]) ? among([call.receiver]) : [];
    if (call && /^(?:String|join|to(?:Locale)?String|slice|substr|substring)$/.test(call.name ?? ''))
      return ['text', ...among([call.receiver ?? call.args[0]])];
    if (call && pads(call.callee.nameSteps.at(-1)))
      return [
        'text',
        ...among([call.receiver, call.args[0]]).map((each) => (each === 'text' ? each : { ...each, isPadded: true })),
      ];
    const joined = operation?.operator === '+' ? among([operation.left, operation.right]) : [];
    if (joined.includes('text')) return joined;
    // The name of a month stands for the month, however that is counted.
    const named = fieldOf(analysis, read?.index);
    if (named?.field === 'month') return [{ ...named, offset: NaN }];
    const field = fieldOf(analysis, source);
    return field ? [field] : [];
  });
  return pieces?.includes('text') ? pieces.filter((each) => each !== 'text') : [];
}
