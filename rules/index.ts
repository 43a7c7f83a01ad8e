import noBigintMisuse from './bigints/no-bigint-misuse';
import noDiscardedBits from './bits/no-discarded-bits';
import noEndlessLoop from './lengths/no-endless-loop';
import noImpossibleComparison from './values/no-impossible-comparison';
import noInexactDecimal from './values/no-inexact-decimal';
import noInt32Truncation from './bits/no-int32-truncation';
import noInvalidSort from './values/no-invalid-sort';
import noLengthUnderflow from './lengths/no-length-underflow';
import noLossyBigintToNumber from './bigints/no-lossy-bigint-to-number';
import noLossyNumberToBigint from './bigints/no-lossy-number-to-bigint';
import noMisleadingMask from './bits/no-misleading-mask';
import noMismatchedLiteralLength from './lengths/no-mismatched-literal-length';
import noMistakenDateField from './time/no-mistaken-date-field';
import noMistakenLimit from './values/no-mistaken-limit';
import noMistakenOperator from './values/no-mistaken-operator';
import noNegativeRemainder from './lengths/no-negative-remainder';
import noNegativeZeroSlice from './lengths/no-negative-zero-slice';
import noNumberAsText from './values/no-number-as-text';
import noOutOfBoundsIndex from './lengths/no-out-of-bounds-index';
import noOutOfRangeArgument from './values/no-out-of-range-argument';
import noOutOfRangeStore from './bits/no-out-of-range-store';
import noRangeViolation from './values/no-range-violation';
import noShiftOverflow from './bits/no-shift-overflow';
import noSignMismatch from './bits/no-sign-mismatch';
import noSizeUnitMismatch from './lengths/no-size-unit-mismatch';
import noTimerOverflow from './time/no-timer-overflow';
import noTimeUnitMismatch from './time/no-time-unit-mismatch';
import noUnboundedSpread from './lengths/no-unbounded-spread';
import noUncheckedEmpty from './lengths/no-unchecked-empty';
import noUncheckedIndexOf from './lengths/no-unchecked-index-of';
import noUncheckedNan from './values/no-unchecked-nan';
import noUnsafeInteger from './bigints/no-unsafe-integer';
import type { NumericRule } from '../src/report/create-rule';

export const rules: Record<string, NumericRule> = {
  'no-bigint-misuse': noBigintMisuse,
  'no-discarded-bits': noDiscardedBits,
  'no-endless-loop': noEndlessLoop,
  'no-impossible-comparison': noImpossibleComparison,
  'no-inexact-decimal': noInexactDecimal,
  'no-int32-truncation': noInt32Truncation,
  'no-invalid-sort': noInvalidSort,
  'no-length-underflow': noLengthUnderflow,
  'no-lossy-bigint-to-number': noLossyBigintToNumber,
  'no-lossy-number-to-bigint': noLossyNumberToBigint,
  'no-misleading-mask': noMisleadingMask,
  'no-mismatched-literal-length': noMismatchedLiteralLength,
  'no-mistaken-date-field': noMistakenDateField,
  'no-mistaken-limit': noMistakenLimit,
  'no-mistaken-operator': noMistakenOperator,
  'no-negative-remainder': noNegativeRemainder,
  'no-negative-zero-slice': noNegativeZeroSlice,
  'no-number-as-text': noNumberAsText,
  'no-out-of-bounds-index': noOutOfBoundsIndex,
  'no-out-of-range-argument': noOutOfRangeArgument,
  'no-out-of-range-store': noOutOfRangeStore,
  'no-range-violation': noRangeViolation,
  'no-shift-overflow': noShiftOverflow,
  'no-sign-mismatch': noSignMismatch,
  'no-size-unit-mismatch': noSizeUnitMismatch,
  'no-time-unit-mismatch': noTimeUnitMismatch,
  'no-timer-overflow': noTimerOverflow,
  'no-unbounded-spread': noUnboundedSpread,
  'no-unchecked-empty': noUncheckedEmpty,
  'no-unchecked-index-of': noUncheckedIndexOf,
  'no-unchecked-nan': noUncheckedNan,
  'no-unsafe-integer': noUnsafeInteger,
};
