import fc from 'fast-check';

/** What the code being written can name. */
interface Scope {
  readonly readable: string[];
  readonly writable: string[];
  readonly callable: string[];
  readonly jumps: readonly string[];
  /** Variables that a test on the way here has mentioned. Reading them again is what exposes a stale fact. */
  readonly tested: readonly string[];
}

const SMALL = '0 1 2 3 5 8 -1 -2 10 255'.split(' ');
const EDGES =
  '-0 0.5 -1.5 31 32 256 0x7fffffff 0x80000000 -0x80000000 0xffffffff 4294967296 9007199254740992 NaN Infinity -Infinity'.split(
    ' ',
  );
const OTHERS = `undefined null true false '' '7' 'x' 0n 3n -2n 18446744073709551616n`.split(' ');
const OPERATORS = '+ - + - * / % & | ^ >> >>>'.split(' ');
const COMPARISONS = '< <= > >= < > === !== == !='.split(' ');
const FUNCTIONS = 'Math.floor Math.ceil Math.round Math.trunc Math.abs Math.sign Math.clz32 Number'.split(' ');
const VIEWS = 'Uint8Array Int8Array Uint16Array Int32Array Uint32Array Uint8ClampedArray Float64Array'.split(' ');
const PLACES = 'box.n box.m twin.n list[0] list[1] view[0] item.open'.split(' ');
const READS =
  'list.length other.length view.length TABLE[1] LIMITS.low LIMITS.high loose[0] item.peek counter.n counter.next day.getDay() item.held() peek() view.at(1) Math.abs(shared) old.n old.read() old.bytes[0]'.split(
    ' ',
  );

/** Writes a module from a list of choices. Choice 0 is always the simplest, so that a failing program shrinks. */
class Writer {
  private position = 0;
  private names = 0;

  constructor(private readonly choices: readonly number[]) {}

  private below(limit: number): number {
    return (this.choices[this.position++] ?? 0) % limit;
  }

  private pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)] as T;
  }

  private oneOf(...options: (() => string)[]): string {
    return this.pick(options)();
  }

  private fresh(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  private literal(): string {
    return `(${this.pick(this.pick([SMALL, SMALL, SMALL, SMALL, SMALL, SMALL, EDGES, EDGES, OTHERS]))})`;
  }

  private name(scope: Scope): string {
    const recent = scope.readable.slice(-3);
    return this.pick(
      this.pick([recent, scope.tested, scope.readable, scope.tested].filter((names) => names.length > 0)),
    );
  }

  private target(scope: Scope): string {
    const tested = scope.tested.filter((name) => scope.writable.includes(name) || PLACES.includes(name));
    return this.pick(
      this.pick([scope.writable.slice(-3), scope.writable, tested, PLACES].filter((names) => names.length > 0)),
    );
  }

  private subject(scope: Scope): string {
    return this.oneOf(
      () => this.name(scope),
      () => this.name(scope),
      () => this.name(scope),
      () => this.pick([...PLACES, ...READS]),
    );
  }

  private test(scope: Scope, depth: number, subject = this.subject(scope)): string {
    const compare = (): string => `${subject} ${this.pick(COMPARISONS)} ${this.literal()}`;
    if (depth <= 0) return compare();
    const inner = (): string => `(${this.test(scope, depth - 1, this.below(2) ? this.subject(scope) : subject)})`;
    return this.oneOf(
      compare,
      compare,
      compare,
      () => subject,
      () => `${this.value(scope, depth - 1)} ${this.pick(COMPARISONS)} ${subject}`,
      () => `${subject} ${this.pick(COMPARISONS)} ${this.subject(scope)}`,
      () => `!${inner()}`,
      () => `${inner()} && ${inner()}`,
      () => `${inner()} || ${inner()}`,
      () => `${inner()} ${this.pick(['===', '!=', '=='])} ${this.pick(['true', 'false'])}`,
      () =>
        `typeof ${subject} ${this.pick(['===', '!=='])} '${this.pick(['number', 'bigint', 'undefined', 'object'])}'`,
      () => `${subject} ${this.pick(['==', '!=', '===', '!=='])} ${this.pick(['null', 'undefined'])}`,
      () =>
        `${this.pick(['Number.isInteger', 'Number.isSafeInteger', 'Number.isFinite', 'Number.isNaN', 'Boolean', '~'])}(${subject})`,
      () => `Math.abs(${subject}) ${this.pick(COMPARISONS)} ${this.literal()}`,
      () => this.value(scope, depth),
    );
  }

  private value(scope: Scope, depth: number): string {
    if (depth <= 0) return this.below(3) ? this.subject(scope) : this.literal();
    const inner = (): string => this.value(scope, depth - 1 - this.below(2));
    const binary = (): string => `${inner()} ${this.pick(OPERATORS)} ${inner()}`;
    const masked = (): string => `${inner()} ${this.pick(['& 7', '& 255', '% 5', '>>> 28', '| 0', '+ 1', '- 1'])}`;
    const text = this.oneOf(
      () => this.literal(),
      () => this.subject(scope),
      binary,
      binary,
      masked,
      masked,
      masked,
      // A huge bigint exponent or count would keep the engine busy for minutes.
      () => `${inner()} ${this.pick(['<<', '**'])} ${this.pick(['2', '24', '3n', `(+${inner()})`])}`,
      () => `${this.pick(['-', '+', '~', '!'])} ${inner()}`,
      () => `${inner()} ${this.pick(['&&', '||', '??'])} ${inner()}`,
      () => {
        const subject = this.subject(scope);
        const under = { ...scope, tested: [subject] };
        return `(${this.test(scope, depth - 1, subject)}) ? ${this.value(under, depth - 1)} : ${this.value(under, depth - 1)}`;
      },
      () => this.test(scope, depth - 1),
      () => `${this.pick(FUNCTIONS)}(${inner()})`,
      () => `Math.${this.pick(['min', 'max', 'pow', 'imul'])}(${inner()}, ${inner()})`,
      () => `Number(BigInt.${this.pick(['asIntN', 'asUintN'])}(8, BigInt(${inner()} | 0) * 3n))`,
      () =>
        `${this.pick(['TABLE', 'LIMITS', 'list', 'loose', 'view'])}[${this.pick([`${inner()} & 3`, `+${inner()}`])}]`,
      () => `${this.pick(['maybe?.n', `maybe?.[${inner()}]`, `maybe?.get(${inner()})`, 'maybe?.list.length'])}`,
      () => this.call(scope, inner),
      () => `${this.pick(['brief', 'briefer'])}(${inner()}, ${this.pick([inner(), this.literal(), '...list'])})`,
      () => `view.at(${inner()} | 0)`,
      () => this.write(scope, depth - 1),
      () => `${this.effect(scope, depth - 1)}, ${inner()}`,
    );
    return `(${text})`;
  }

  private call(scope: Scope, argument: () => string): string {
    return `${this.pick(this.pick([scope.callable.slice(-2), scope.callable]))}(${argument()}, ${argument()})`;
  }

  private write(scope: Scope, depth: number): string {
    const [target, value] = [this.target(scope), (): string => this.value(scope, depth)];
    return this.oneOf(
      () => `${target} = ${value()}`,
      () => `${target} = ${value()}`,
      () => `${target} ${this.pick(OPERATORS)}= ${value()}`,
      () => `${target} ${this.pick(['&&', '||', '??'])}= ${value()}`,
      () => this.pick([`${target}++`, `${target}--`, `++${target}`, `--${target}`]),
    );
  }

  private effect(scope: Scope, depth: number): string {
    const value = (): string => this.value(scope, depth);
    const list = (): string => this.pick(['list', 'other']);
    return this.oneOf(
      () => this.write(scope, depth),
      () => this.write(scope, depth),
      () => this.write(scope, depth),
      () => this.call(scope, value),
      () => this.pick([`${list()}.push(${value()})`, `${list()}.pop()`, `${list()}.shift()`, `${list()}.length = 0`]),
      () =>
        this.pick([
          `${list()}[${value()} & 3] = ${value()}`,
          `loose[0] = ${value()}`,
          'delete box.n',
          'counter.next',
          'counter.at()',
          `day.setDate(${value()} & 7)`,
          `old.write(${value()})`,
        ]),
      () => `view = new ${this.pick(VIEWS)}([${this.literal().replace('n)', ')')}, -1, 300])`,
      () => {
        const [first, second] = [this.target(scope), this.target(scope)];
        return this.pick([
          `[${first}, ${second}] = [${second}, ${first}]`,
          `[${first}, ${second} = ${value()}] = ${this.pick(['list', 'view', 'TABLE', `[${value()}]`])}`,
          `({ n: ${first} = ${value()}, m: ${second} } = ${this.pick(['box', `{ m: ${value()} }`])})`,
        ]);
      },
    );
  }

  private declare(scope: Scope): string {
    const [name, kind] = [this.fresh('v'), this.pick(['let', 'let', 'const', 'var'])];
    const value = this.value(scope, 2);
    const text = this.pick([
      `${name} = ${value}`,
      `${name} = ${value}`,
      `${name} = ${this.literal()}`,
      `[${name} = 4] = [${value}]`,
      `{ n: ${name} = ${value} } = box`,
      kind === 'const' ? `${name} = ${value}` : name,
    ]);
    // A `var` can be read before its declaration, and after its block.
    const early =
      kind === 'var' && this.below(2)
        ? `${this.fresh('g')}(); function g${this.names - 1}() { return ${name}; }\n`
        : '';
    scope.readable.push(name);
    if (kind !== 'const') scope.writable.push(name);
    return `${early}${kind} ${text};`;
  }

  private block(outer: Scope, depth: number, changes: Partial<Scope> = {}, count = 1 + this.below(3)): string {
    const { readable, writable, callable, ...rest } = { ...outer, ...changes };
    const scope = { ...rest, readable: [...readable], writable: [...writable], callable: [...callable] };
    const statements = Array.from({ length: count }, () => this.statement(scope, depth - 1));
    return `{\n${statements.join('\n')}\n${this.glance(scope)}\n}`;
  }

  /** Reads a few variables, which gives the probes something to see. */
  private glance(scope: Scope): string {
    return `[${this.name(scope)}, ${this.name(scope)}, ${this.test(scope, 0)}];`;
  }

  private exit(scope: Scope): string {
    return this.pick([
      ...scope.jumps,
      ...scope.jumps,
      `return ${this.value(scope, 1)};`,
      `throw ${this.value(scope, 0)};`,
    ]);
  }

  private loop(scope: Scope, depth: number): string {
    const [label, i] = [this.fresh('l'), this.fresh('i')];
    const jumps = [...scope.jumps, 'break;', 'continue;', `break ${label};`, `continue ${label};`];
    const body = (isWritable = false): string =>
      this.block(scope, depth, {
        jumps,
        readable: [...scope.readable, i],
        writable: isWritable ? [...scope.writable, i] : scope.writable,
      });
    const kind = this.pick(['let', 'var']);
    return this.oneOf(
      () =>
        `${label}: for (${kind} ${i} = 0; ${i} < ${this.pick(['3', '5', 'list.length', '(a & 7)'])}; ${i}++) ${body()}`,
      () =>
        `${label}: for (${kind} ${i} = ${this.pick(SMALL)} % 7; ${i} ${this.pick(['>', '>='])} 0; ${i} -= ${this.pick(['1', '2', '0.5'])}) ${body(this.below(4) === 1)}`,
      () => `let ${i} = 0; ${label}: while ((${this.test(scope, 1)}) && ${i}++ < 4) ${body()}`,
      () =>
        `let ${i} = 3; ${label}: do ${body()} while (${this.pick([`--${i} > 0`, `${i}-- && (${this.test(scope, 1)})`, 'false'])});`,
      () => `let ${i} = 0; ${label}: for (;;) { if (++${i} > 3) break; ${body()} }`,
      () =>
        `${label}: for (${this.pick(['const', kind])} ${i} ${this.pick(['of TABLE', 'of view', 'of loose', 'of [1, 2]', 'in LIMITS'])}) ${body()}`,
    );
  }

  private switch(scope: Scope, depth: number): string {
    const subject = this.subject(scope);
    const changes = { jumps: [...scope.jumps, 'break;'], tested: [subject] };
    const heads = Array.from(
      { length: 1 + this.below(3) },
      () => `case ${this.below(4) ? this.literal() : this.pick(['a', 'b', 'shared'])}:`,
    );
    if (this.below(2)) heads.splice(this.below(heads.length + 1), 0, 'default:');
    if (this.below(4) === 1) {
      const steps = heads.map(
        () =>
          `case ${this.test(scope, 1, subject)}: ${this.block(scope, depth, changes, this.below(2))} ${this.pick(['break;', ''])}`,
      );
      return `switch (${this.pick(['true', 'true', 'false'])}) {\n${steps.join('\n')}\n}`;
    }
    const cases = heads.map(
      (head) => `${head} ${this.block(scope, depth, changes, this.below(2))} ${this.pick(['break;', ''])}`,
    );
    return `switch (${subject}) {\n${cases.join('\n')}\n}`;
  }

  private try(scope: Scope, depth: number): string {
    const block = (): string => this.block(scope, depth);
    const risky = `{ ${block()} if (${this.test(scope, 0)}) ${this.exit(scope)} ${block()} }`;
    return `try ${risky} ${this.oneOf(
      () => `catch ${block()}`,
      () => `finally ${block()}`,
      () => `catch (error) ${block()} finally ${block()}`,
    )}`;
  }

  private body(scope: Scope, depth: number, parameters = ['p', 'q']): string {
    const inner = {
      ...scope,
      jumps: [],
      readable: [...scope.readable, ...parameters],
      writable: [...scope.writable, ...parameters],
    };
    return `{ ${this.block(inner, depth, {}, this.below(3))} return ${this.value(inner, 1)}; }`;
  }

  private closure(scope: Scope, depth: number): string {
    const name = this.fresh('f');
    const text = this.oneOf(
      () => `const ${name} = (p, q) => ${this.body(scope, depth)};`,
      () => `function ${name}(p, q = ${this.value(scope, 0).replace(/\b[pq]\b/, '1')}) ${this.body(scope, depth)}`,
      () =>
        `function ${name}(p, q) { if (p > 0 && p < 4) return ${name}(p - 1, q) ${this.pick(OPERATORS)} ${this.literal()}; ${this.body(scope, depth)} }`,
      // It outlives the round or the call that made it.
      () => `const ${name} = later; later = (p, q) => ${this.body(scope, depth)};`,
    );
    scope.callable.push(name);
    return text;
  }

  /** Learns something of a variable or a property, changes it by a roundabout way, and reads it again. */
  private disturbance(scope: Scope): string {
    const own = this.fresh('v');
    const subject = this.pick([own, own, own, 'shared', 'box.n', 'list.length', this.target(scope)]);
    const alias = subject.replace('box', 'twin').replace('list', 'other');
    const change = (): string => `${alias} ${this.pick(['=', '=', '+='])} ${this.pick(['0', '1', '3', '7', '20'])}`;
    const chance = (): string => this.test(scope, 0, this.pick(['a', 'b']));
    const seen = subject === 'shared' ? this.pick([subject, 'peek()', 'Math.abs(shared)']) : subject;
    const [name, read] = [this.fresh('f'), `[${seen}, ${this.test(scope, 0, seen)}];`];
    const [before, between] = this.pick([
      [`const ${name} = () => { ${change()}; };`, `${name}();`],
      [`const ${name} = { get ${name}() { return ${change()}; } };`, `${name}.${name};`],
      [`const ${name} = () => { ${read} };`, `${change()}; ${name}();`],
      ['', `${change()}; maybe?.get(${change()});`],
      ['', `${chance()} ${this.pick(['&&', '||'])} (${change()});`],
      ['', `try { ${change()}; if (${chance()}) throw 0; ${change()}; } catch { ${read} }`],
      ['', `${name}: try { if (${chance()}) break ${name}; ${change()}; } finally { ${read} ${change()}; }`],
      [
        '',
        `for (const _ of TABLE) { ${read} ${change()}; if (${chance()}) ${this.pick(['break', 'continue'])}; ${change()}; }`,
      ],
    ]);
    const test = this.pick([`${seen} < 3`, `${seen} > 1`, this.test(scope, 1, seen)]);
    return `{ let ${own} = ${this.pick(['1', '2', '+a & 3'])}; ${before} if (${test}) { ${between} ${read} } }`;
  }

  private statement(scope: Scope, depth: number): string {
    const simple = [() => `${this.effect(scope, 1)};`, () => this.declare(scope), () => `${this.value(scope, 2)};`];
    if (depth <= 0) return this.oneOf(...simple);
    const subject = this.subject(scope);
    const under = { tested: [subject] };
    const test = (): string => this.test(scope, 2, subject);
    const branch = (): string =>
      `if (${test()}) ${this.block(scope, depth, under)}${this.below(2) ? ` else ${this.block(scope, depth, under)}` : ''}`;
    return this.oneOf(
      ...simple,
      () => this.declare(scope),
      branch,
      branch,
      () => this.disturbance(scope),
      () => this.disturbance(scope),
      () => this.disturbance(scope),
      () => `if (${test()}) ${this.exit(scope)}\n${this.block(scope, depth, under)}`,
      () =>
        `try { ${this.pick(['assert', 'assert.ok'])}(${test()}, 'no'); ${this.block(scope, depth, under)} } catch { ${subject}; }`,
      () => this.loop(scope, depth),
      () => this.loop(scope, depth),
      () => this.switch(scope, depth),
      () => this.try(scope, depth),
      () => this.closure(scope, depth),
      () => {
        const edge = (): string => `q ${this.pick(COMPARISONS)} list.length`;
        return `list.${this.pick(['map', 'some', 'find'])}((p, q) => { ${edge()}; ${this.pick(['other.pop()', 'peek()', 'other.length = 0'])}; ${edge()}; });`;
      },
      () => {
        const label = this.fresh('l');
        return `${label}: ${this.block(scope, depth, { jumps: [...scope.jumps, `break ${label};`] })}`;
      },
      () =>
        `${this.pick(['view', 'loose'])}.forEach((${this.pick(['p, q', 'p, q', 'p, ...q'])}) => ${this.body(scope, depth)});`,
    );
  }

  module(): string {
    const literals = (count: number): string => Array.from({ length: count }, () => this.literal()).join(', ');
    const top: Scope = {
      readable: ['LIMIT', 'shared', 'a', 'b'],
      writable: ['shared'],
      callable: ['later', 'item.step'],
      jumps: [],
      tested: [],
    };
    const fields = ['this.#count', 'Item.#total'];
    const inClass = {
      ...top,
      readable: [...top.readable, ...fields],
      writable: ['shared', ...fields],
      callable: ['this.#inner', 'later'],
    };
    const inMain = { ...top, readable: [...top.readable, 'c'], writable: ['shared', 'a', 'b'] };
    const inBrief = { ...top, readable: ['LIMIT', 'shared', 'p', 'q'], writable: ['p'], callable: ['brief'] };
    // `main` comes first, so that it gets its choices before they run out.
    // Each part catches what it throws, so that the next one runs.
    const main = Array.from({ length: 3 }, () => `try ${this.block(inMain, 3)} catch {}`).join('\n');
    return `import assert from 'node:assert';
const LIMIT = ${this.literal()}, TABLE = [${literals(3)}], LIMITS = { low: ${this.literal()}, high: ${this.literal()}, 1: 9 };
const list = [${literals(2)}], other = list, loose = [${literals(2)}], box = { n: 1, m: 2 }, twin = box, a = 1, b = 6;
const counter = { n: 0, get next() { shared = 7; return this.n++; }, at() { this.n--; } };
let shared = ${this.literal()}, view = new ${this.pick(VIEWS)}([1, -1, 200]), later = () => 0, maybe = null;
class Item {
  static #total = 0;
  #count${this.below(4) ? ` = ${this.literal()}` : ''};
  open = ${this.literal()};
  get peek() { return this.#count; }
  held() { return this.#count; }
  #inner(p, q) ${this.body({ ...inClass, callable: ['later'] }, 1)}
  step(p, q) ${this.body(inClass, 2)}
}
const item = new Item(), day = new Date(0), peek = () => shared;
const brief = (p, q) => ${this.value({ ...inBrief, callable: ['later'] }, 2)};
function briefer(p, q) { if (${this.test(inBrief, 0, 'p')}) return brief(q, p); return ${this.value(inBrief, 1)}; }
function Old() { var self = this; self.n = ${this.literal()}; this.bytes = new Uint8Array([200]); }
Old.prototype.read = function () { return this.bytes[0] + this.n; };
Old.prototype.write = function (p) { this.n = p; ${this.pick(['', 'this.bytes = [p];', 'this.bytes = new Int8Array([-1]);'])} };
const old = new Old();
export function main(a, b, c) {
maybe = c ? { n: c, list, get: (x) => x } : undefined;
${main}
}
`;
  }
}

export const programs = fc
  .noBias(fc.array(fc.nat(9999), { minLength: 1500, maxLength: 1500 }))
  .map((choices) => new Writer(choices).module());
