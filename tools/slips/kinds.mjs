// The kinds of slip. ESLint's `selector` finds the candidates, and `write` gives the edit, or nothing if the slip does
// not fit there. A `sure` slip is nearly always a bug; the others drop a precaution, which some code did not need.
// A `core` slip is about lengths, masks or bigints.

const SIZE = '/^(length|size|byteLength)$/';
const SEARCH = '/^(indexOf|findIndex)$/';

const replace = (node, text) => ({ range: node.range, text });

const calleeName = ({ callee }) => callee?.property?.name ?? callee?.name ?? '';

/** Puts a part of an expression in the place of the whole. */
const keepOnly = (whole, part, source) => replace(whole, `(${source.getText(part)})`);

/** Whether a comparison asks if the index on its left is that of a match. */
function testsForMatch({ operator, right }, source) {
  const bound = source.getText(right);
  return operator === '>=' ? bound === '0' : /^(!==?|>)$/.test(operator) && bound === '-1';
}

/** The `xs.length` of a test that holds when `xs` is empty or short. */
function sizeInTestForFew(test) {
  if (test.operator === '!') return test.argument;
  if (test.operator === '<' || (/^===?$/.test(test.operator) && test.right.value === 0)) return test.left;
  return undefined;
}

function endsInJump(statement) {
  const last = statement.type === 'BlockStatement' ? statement.body.at(-1) : statement;
  return ['ReturnStatement', 'ThrowStatement', 'ContinueStatement'].includes(last?.type);
}

export const KINDS = [
  {
    // `xs.length === 0` becomes `xs.length < 0`, and `xs.length > 0` becomes `xs.length >= 0`.
    name: 'length compared with a negative',
    sure: true,
    core: true,
    selector: `BinaryExpression[operator=/^(===?|>)$/][left.property.name=${SIZE}][left.computed=false][right.raw="0"]`,
    write: (node, source) => replace(node, `${source.getText(node.left)} ${node.operator === '>' ? '>=' : '<'} 0`),
  },
  {
    // `i < xs.length` becomes `i <= xs.length`, in a loop that uses `xs[i]`.
    name: 'loop past the end',
    sure: true,
    core: true,
    selector: 'ForStatement > BinaryExpression.test[operator="<"][right.property.name="length"]',
    write(test, source) {
      const element = `${source.getText(test.right.object)}[${source.getText(test.left)}]`;
      if (!source.getText(test.parent.body).includes(element)) return undefined;
      return replace(
        source.getTokenAfter(test.left, ({ value }) => value === '<'),
        '<=',
      );
    },
  },
  {
    // `' '.repeat(Math.max(0, width - text.length))` loses its `Math.max`.
    name: 'no clamp on a count',
    core: true,
    selector:
      'CallExpression.arguments[callee.property.name="max"][arguments.length=2] > BinaryExpression[operator="-"]',
    write(difference, source) {
      const clamp = difference.parent;
      const isAtZero = clamp.arguments.some(({ raw }) => raw === '0');
      const isCount = /^(repeat|slice|splice|subarray|alloc\w*|\w*Array)$/.test(calleeName(clamp.parent));
      const hasLength = /\.(length|byteLength)\b/.test(source.getText(difference));
      return isAtZero && isCount && hasLength ? keepOnly(clamp, difference, source) : undefined;
    },
  },
  {
    // `if (xs.length === 0) return;` goes, before code that divides by the length or needs a last element.
    name: 'no check for empty',
    core: true,
    selector: 'BlockStatement > IfStatement:not([alternate])',
    write(guard, source) {
      const size = sizeInTestForFew(guard.test);
      if (!['length', 'size', 'byteLength'].includes(size?.property?.name)) return undefined;
      if (!endsInJump(guard.consequent)) return undefined;
      const after = source.text.slice(guard.range[1], guard.parent.range[1]).replaceAll(source.getText(size), '\0');
      return /[/%] \0|\[\0 - 1\]\.|(Array|repeat)\(\0 - /.test(after) ? replace(guard, ';') : undefined;
    },
  },
  {
    // `x >>> 0` becomes `x & 0xffffffff`, which is signed.
    name: 'mask in place of >>> 0',
    core: true,
    selector: 'BinaryExpression[operator=">>>"][right.raw="0"]',
    write: (node, source) => replace(node, `((${source.getText(node.left)}) & 0xffffffff)`),
  },
  {
    // `((a << 24) | b) >>> 0` and `(crc ^ -1) >>> 0` lose their `>>> 0`.
    name: 'no >>> 0 on a word',
    core: true,
    selector: 'BinaryExpression[operator=">>>"][right.raw="0"] > BinaryExpression.left[operator=/^([|^+]|<<)$/]',
    write(word, source) {
      const setsTopBit = /<<\s*24\b|\^\s*(-1|0xffffffff)\b/i.test(source.getText(word));
      return setsTopBit ? keepOnly(word.parent, word, source) : undefined;
    },
  },
  {
    // `x + 1n` becomes `x + 1`, which throws.
    name: 'number in bigint arithmetic',
    sure: true,
    core: true,
    selector: 'BinaryExpression[operator=/^([-+*\\x2f%&|]|<<|>>)$/]:not([left.bigint]) > Literal.right[bigint]',
    write: (literal) => replace(literal, literal.raw.replace(/n$/, '')),
  },
  {
    // `BigInt(Math.floor(x))` becomes `BigInt(x)`.
    name: 'no rounding before BigInt',
    core: true,
    selector:
      'CallExpression[callee.name="BigInt"] > [callee.property.name=/^(floor|ceil|round|trunc)$/][arguments.length=1]',
    write: (call, source) => replace(call, source.getText(call.arguments[0])),
  },
  {
    // `(x * 10n).toString()` becomes `Number(x * 10n).toString()`.
    name: 'bigint printed through Number',
    core: true,
    selector:
      'CallExpression[arguments.length=0][callee.property.name="toString"][callee.object.operator=/^([-+*|]|<<)$/]',
    write(call, source) {
      const value = source.getText(call.callee.object);
      return /\dn\b|\bBigInt\(/.test(value) ? replace(call, `Number(${value}).toString()`) : undefined;
    },
  },
  {
    // `xs.sort((a, b) => a - b)` becomes `xs.sort()`.
    name: 'sort with no comparator',
    sure: true,
    selector: 'CallExpression[callee.property.name=/^(sort|toSorted)$/] > ArrowFunctionExpression[params.length=2]',
    write(comparator, source) {
      const ascending = comparator.params.map(({ name }) => name).join(' - ');
      if (source.getText(comparator.body) !== ascending) return undefined;
      return replace(comparator.parent, `${source.getText(comparator.parent.callee)}()`);
    },
  },
  {
    // `xs.indexOf(x) !== -1` becomes `xs.indexOf(x) > 0`.
    name: 'match at 0 missed',
    sure: true,
    selector: `BinaryExpression[left.callee.property.name=${SEARCH}]`,
    write: (test, source) =>
      testsForMatch(test, source) ? replace(test, `${source.getText(test.left)} > 0`) : undefined,
  },
  {
    // `const at = xs.indexOf(x); if (at !== -1) xs.splice(at, 1);` loses its `if`.
    name: 'no check for -1',
    selector: `VariableDeclaration[declarations.0.init.callee.property.name=${SEARCH}] + IfStatement:not([alternate])`,
    write(guard, source) {
      const { test, consequent, parent } = guard;
      const statements = parent.body ?? parent.consequent;
      const index = statements[statements.indexOf(guard) - 1].declarations[0].id.name;
      if (!index || test.left?.name !== index || !testsForMatch(test, source)) return undefined;
      const body = source.getText(consequent);
      return body.includes(`.splice(${index},`) ? replace(guard, body) : undefined;
    },
  },
  {
    // `date.getMonth() + 1` loses its `+ 1`.
    name: 'month counted from 0',
    sure: true,
    selector: 'BinaryExpression[operator="+"][left.callee.property.name=/^get(UTC)?Month$/][right.raw="1"]',
    write: (sum, source) => replace(sum, source.getText(sum.left)),
  },
  {
    // `Date.now() / 1000`, `new Date(seconds * 1000)` and `setTimeout(f, seconds * 1000)` lose their 1000.
    name: 'seconds and milliseconds mixed',
    sure: true,
    selector: 'BinaryExpression[right.value=1000][right.value=type(number)]',
    write(node, source) {
      const { operator, left, parent } = node;
      const toSeconds = operator === '/' && /^Date\.now\(\)$|\.getTime\(\)$/.test(source.getText(left));
      const isVariable = left.type !== 'Literal' && left.operator !== '*';
      const toMilliseconds =
        operator === '*' && isVariable && /^(Date|setTimeout|setInterval)$/.test(calleeName(parent));
      return toSeconds || toMilliseconds ? keepOnly(node, left, source) : undefined;
    },
  },
];
