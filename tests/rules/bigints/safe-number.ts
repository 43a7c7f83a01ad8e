/** The code, with the function that a suggestion adds at its end. */
export function withSafeNumber(code: string, filename = 'file.ts') {
  const head = filename.endsWith('.ts')
    ? 'function toSafeNumber(value: unknown): number'
    : '/** @param {unknown} value */\nfunction toSafeNumber(value)';
  return `${code}

${head} {
  const number = Number(value);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) {
    throw new RangeError('The value is too large for a number');
  }
  return number;
}`;
}
