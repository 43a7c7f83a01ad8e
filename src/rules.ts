import noBigintMisuse from '../rules/no-bigint-misuse';
import noEndlessLoop from '../rules/no-endless-loop';
import noImpossibleComparison from '../rules/no-impossible-comparison';
import noInt32Truncation from '../rules/no-int32-truncation';
import noInvalidSort from '../rules/no-invalid-sort';
import noLengthUnderflow from '../rules/no-length-underflow';
import noLossyBigintToNumber from '../rules/no-lossy-bigint-to-number';
import noLossyNumberToBigint from '../rules/no-lossy-number-to-bigint';
import noMisleadingMask from '../rules/no-misleading-mask';
import noMismatchedLiteralLength from '../rules/no-mismatched-literal-length';
import noMistakenOperator from '../rules/no-mistaken-operator';
import noNegativeRemainder from '../rules/no-negative-remainder';
import noNegativeZeroSlice from '../rules/no-negative-zero-slice';
import noOutOfBoundsIndex from '../rules/no-out-of-bounds-index';
import noOutOfRangeStore from '../rules/no-out-of-range-store';
import noRangeViolation from '../rules/no-range-violation';
import noShiftOverflow from '../rules/no-shift-overflow';
import noSignMismatch from '../rules/no-sign-mismatch';
import noSizeUnitMismatch from '../rules/no-size-unit-mismatch';
import noUncheckedEmpty from '../rules/no-unchecked-empty';
import noUncheckedIndexOf from '../rules/no-unchecked-index-of';
import noUnsafeInteger from '../rules/no-unsafe-integer';
import type { NumericRule } from './report/create-rule';

export const rules: Record<string, NumericRule> = {
  'no-bigint-misuse': noBigintMisuse,
  'no-endless-loop': noEndlessLoop,
  'no-impossible-comparison': noImpossibleComparison,
  'no-int32-truncation': noInt32Truncation,
  'no-invalid-sort': noInvalidSort,
  'no-length-underflow': noLengthUnderflow,
  'no-lossy-bigint-to-number': noLossyBigintToNumber,
  'no-lossy-number-to-bigint': noLossyNumberToBigint,
  'no-misleading-mask': noMisleadingMask,
  'no-mismatched-literal-length': noMismatchedLiteralLength,
  'no-mistaken-operator': noMistakenOperator,
  'no-negative-remainder': noNegativeRemainder,
  'no-negative-zero-slice': noNegativeZeroSlice,
  'no-out-of-bounds-index': noOutOfBoundsIndex,
  'no-out-of-range-store': noOutOfRangeStore,
  'no-range-violation': noRangeViolation,
  'no-shift-overflow': noShiftOverflow,
  'no-sign-mismatch': noSignMismatch,
  'no-size-unit-mismatch': noSizeUnitMismatch,
  'no-unchecked-empty': noUncheckedEmpty,
  'no-unchecked-index-of': noUncheckedIndexOf,
  'no-unsafe-integer': noUnsafeInteger,
};
