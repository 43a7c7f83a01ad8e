import { suite } from '../support/suite';

suite('no-negative-zero-slice', {
  valid: ['(xs: number[], n: number) => (n > 0 ? xs.slice(-n) : [])'],
  invalid: [
    {
      code: '(xs: number[], tail: number[]) => xs.slice(0, -tail.length)',
      errors: [
        {
          at: '-tail.length',
          message:
            '`tail.length` is 0 when `tail` is empty, and -0 is the start, so `slice` gives nothing instead of everything.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[], tail: number[]) => xs.slice(0, -tail.length || undefined)',
            ],
          ],
        },
      ],
    },
  ],
});
