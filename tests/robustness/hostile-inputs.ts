const times = (count: number, part: (index: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);

/** About as deep an expression as TypeScript's parser accepts. */
const DEEP = 700;

/** Code that is large, deep, circular or ill-typed, by name. */
export const HOSTILE: Record<string, () => string> = {
  'huge bigint powers': () =>
    'Number(2n ** 10n ** 12n); Number(1n << 99999999999n); Number(-1n >> -99999999999n); (10n ** 99999n) ** 99999n < 0n; BigInt(2 ** 1e9); BigInt(1e308 * 10); BigInt(9 ** 9 ** 9); BigInt(1 << 1e9); BigInt.asUintN(2 ** 53, -1n) < 0n;',
  'a bigint that squares itself': () =>
    `let x = 3n; ${times(200, () => 'x *= x;')} Number(x); for (;;) { x **= x; Number(x << x); }`,
  'huge literals': () =>
    `BigInt(1e999); BigInt(0x${'f'.repeat(5000)}); Number(${'9'.repeat(20000)}n); (x: number) => [x << 1e999, x & 1e999, x % 1e999 === 1, [][1e999], new Uint8Array(1).fill(1e999)]; /** @maximum 1e999999999 */ let y = 1;`,
  'a long sum': () =>
    `(xs: number[]) => new Array(xs.length ${times(DEEP, () => '- 1', ' ')}) + BigInt(${times(DEEP, () => '1', ' + ')});`,
  'a long bit expression': () =>
    `(b: Uint8Array) => (${times(DEEP, (i) => `b[${i}] << ${i % 32}`, ' | ')}).toString(16);`,
  'a long condition': () =>
    `(x: number, xs: number[]) => { if (${times(DEEP, (i) => `x !== ${i}`, ' && ')}) return xs[xs.length - x]; };`,
  'a long chain of calls': () => `(s: string) => s${times(DEEP / 2, () => '.slice(1)', '')}.length < 0;`,
  'a long chain of properties': () => `(o: any) => o${times(DEEP / 2, () => '.next', '')}.length < 0;`,
  'a long chain of variables': () =>
    `(xs: number[]) => { const v0 = xs.length; ${times(10000, (i) => `const v${i + 1}: number = v${i} + 1;`)} return [v10000 < 0, xs[v10000], new Array(v10000 - 1e6)]; };`,
  'a long chain of aliases': () =>
    `(xs: number[]) => { const v0 = xs.length; ${times(10000, (i) => `const v${i + 1}: number = v${i};`)} return [v10000 < 0, xs[v10000], 1 << v10000]; };`,
  'a long chain of branches': () =>
    `(x: number, xs: number[]) => { let n = xs.length; ${times(5000, (i) => `if (x > ${i}) n = n - 1;`)} return [n < 0, xs[n], new Array(n), n.toString(16)]; };`,
  'a long chain of stores': () =>
    `(o: { n: number }, xs: number[]) => { ${times(5000, () => 'o.n = o.n ^ (o.n << 1);')} return xs[o.n % xs.length]; };`,
  'a long chain of guards': () =>
    `(xs: number[], ${times(50, (i) => `a${i}: number`, ', ')}) => { ${times(3000, (i) => `if (a${i % 50} + ${i} > a${(i * 7 + 1) % 50} - xs.length) return xs[a${i % 50}];`)} };`,
  'a long chain of helpers': () =>
    `const f0 = (b: Uint8Array) => b[0] << 24; ${times(5000, (i) => `const f${i + 1} = (b: Uint8Array) => f${i}(b) | f${i}(b);`)} (b: Uint8Array) => f5000(b).toString(16);`,
  'a long chain of times and dates': () =>
    `const t0 = (d: Date) => d.getMonth() + Date.now() / 1000; ${times(500, (i) => `const t${i + 1} = (d: Date) => t${i}(d) + t${i}(d);`)} (d: Date) => { let t = t500(d); ${times(500, () => 't = t * t - Math.round(t % 60); d.setMonth(d.getMonth() + t); setTimeout(alert, t - Date.now());')} return \`\${t}\`; };`,
  'a long chain of types': () =>
    `type u8 = number; type T0 = u8; ${times(2000, (i) => `type T${i + 1} = T${i} | T${i};`)} (x: T2000) => x === -1;`,
  'a long chain of classes': () =>
    `class C0 { n = 0 } ${times(2000, (i) => `class C${i + 1} extends C${i} { m() { return this.n << this.n; } }`)}`,
  'doubling expressions': () =>
    `(x: number, xs: number[]) => { let a = x; let c = x > 0; ${times(300, () => 'a = a * a + (a ? a : a - xs.length); c = (c && a > 0) || (c && a < 9);')} return c && [xs[a], new Array(a), BigInt(a), 1 << a, a < 0]; };`,
  'a long else-if ladder': () =>
    `(x: number) => { ${times(DEEP / 2, (i) => `if (x === ${i}) return ${i};`, ' else ')} return x >>> 0 < 0; };`,
  'a long switch': () =>
    `(x: number, xs: number[]) => { let n = 0; switch (x & 0xffff) { ${times(5000, (i) => `case ${i}: n = xs[${i}]; break;`)} } return xs[n]; };`,
  'deep loops': () =>
    `(xs: number[]) => { let n = 0; ${times(60, (i) => `for (let i${i} = 0; i${i} <= xs.length; i${i}++) { n += xs[i${i}] << n;`)} ${'}'.repeat(60)} return n < 0; };`,
  'deep functions': () =>
    `(xs: number[]) => ${times(300, (i) => `(a${i}: number) => a${i} > 0 && (`, '')}xs[xs.length - a0]${')'.repeat(300)};`,
  'deep try blocks': () =>
    `(xs: number[]) => { let n = 0; ${times(100, (i) => `try { n = ${i};`)} ${times(100, () => '} catch { n--; } finally { n++; }')} return xs[n]; };`,
  'many loop variables': () =>
    `(xs: number[]) => { ${times(2000, (i) => `let v${i} = ${i};`)} while (v0 < xs.length) { ${times(2000, (i) => `v${i} = v${(i + 1) % 2000} + 1; if (v${i} > 9) continue;`)} } return v5 < 0; };`,
  'a huge table': () =>
    `const T = [${times(100_000, (i) => String(i * 40503), ',')}]; (i: number) => [T[i] < 0, T[i] >> 8, 1 << T[i]];`,
  'a minified bundle': () =>
    times(
      2000,
      (i) =>
        `function f${i}(a,b){for(var c=0,d=a.length;c<d;c++)b=b<<5^a[c]|0,b&128&&(c+=f${(i + 1) % 2000}(a.slice(c),b));return b>>>0}`,
      '',
    ),
  'circular definitions':
    () => `const a: any = b, b: any = a; type A = B; type B = A | A[]; type G<T> = G<G<T>>; interface I extends I { i: I } class K extends K { k = this.k; get g(): any { return this.g; } static s = K.s; }
    function r(n): any { return r(r(n - 1)) << n; } const o = { o: o, f() { return o.f() | this.f(); } }; enum E { X = E.Y, Y = E.X, Z = Z }
    (x: A, g: G<1>, i: I, k: K) => [a < 0, x.length < 0, g.length < 0, i.i.i.length - 1 >>> 0, k.k.length < 0, new Array(k.g), r(1).toString(16), o.o.o.f() > 0, 1 << E.Z, K.s[-1], JSON.stringify([o, i, 1n])];`,
  'ill-typed code':
    () => `Number(); BigInt(); BigInt(...[]); Math.max(...1); new Array(...a, -1); [].slice(...b); 1n + 1 >>> 0n; null.length < 0; undefined[-1]; ''.repeat(); new DataView().setUint8(); [].sort(1); parseInt(); (1n).toString(99).length - 5 >>> 0; (1).toString(1.5).length < 0;
    'a' << 'b' & {} ^ [] | (() => {}); BigInt.asUintN(-1, 'a') < 0; new Uint8Array(1n)[1n] = 300n; Buffer.alloc(1).writeBigInt64BE(1.5); new BigInt64Array(1)[0] = 1.5; 1n / 0n % 0n ** -1n > 0; for (let i = 0n; i !== 1.5; i += 'a'); const c = 1; c = 2; c++; JSON.stringify(); x.__proto__.constructor.toString.length < 0;`,
  'every form of syntax':
    () => `import d, * as n from 'a'; import e = require('b'); export * as s from 'c'; export default class<T> extends (d ?? n) implements I { static { var v = this.length - 1; } static #p = 1; accessor a = 1 << 31; declare z: 1; [n.k]?: 1; @d m(@d p?: T, ...r: T[]) { super.m?.(#p in this, new.target, import.meta); } constructor(private q = 0, { w = [] }: any) { super(); } set x(v) { this.q **= v; } async *[Symbol.asyncIterator]() { for await (const [a = 1, , ...b] of yield* n) yield a >>> b.length; } }
    abstract class A { abstract f(): void; abstract g: 1; [k: string]: unknown } declare module 'm' { const c: 1; } declare global { var g: 1 } namespace N.M { export let l = 0; export const enum E { A, 'b' = A << 1 } } function o(a: 1): 1; function o(this: A, a) { return arguments.length < 0 ? <any>a : (a satisfies 1)!; }
    l: for (var k in n) { m: { if (k) continue l; else break m; } do { using u = n; await using w = n; debugger; } while (0); switch (k) { default: case 1: let q; } } ({ a: n.a, ...n.b } = [n.c, ...n.d] = n); n.e ||= n.f &&= n.g ??= void delete n?.[0]; (n as any)++; (n.h as any) >>= 1; n\`\${1}\`; o<1>; /a/v.length; import('d', {});`,
};

/** Expressions that no parser accepts without a larger stack. */
export const VERY_DEEP: Record<string, () => string> = {
  'a 5,000-term sum': () =>
    `(xs) => new Array(xs.length ${times(5000, () => '- 1', ' ')}) + BigInt(${times(5000, () => '1', ' + ')});`,
  'a 5,000-term bit expression': () => `(b) => (${times(5000, (i) => `b[${i}] << ${i % 32}`, ' | ')}).toString(16);`,
  'a 5,000-term condition': () =>
    `(x, xs) => { if (${times(5000, (i) => `x !== ${i}`, ' && ')}) return xs[xs.length - x]; };`,
};
