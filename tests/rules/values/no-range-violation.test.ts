import { suite } from '../../support/suite';

const PORT =
  '/** @minimum 0 @maximum 65535 @integer */ type Port = number; declare function listen(port: Port): void;\n';
const BYTE = 'type u8 = number; declare function putByte(byte: u8): void;\n';
const NOT_PORT = 'but `Port` is declared as an integer from 0 to 65535.';
const NOT_BYTE = 'but `u8` is declared as an integer from 0 to 255.';

const settings = (given: unknown) => ({ 'numeric-safety': given });

/** A literal that is out of range, as the last thing of that spelling in the code. */
const literal = (code: string, value: string, but: string, more = {}) => ({
  code,
  errors: [{ at: value, nth: code.split(value).length - 2, message: `The value is ${value}, ${but}` }],
  ...more,
});
const imported = (names: string, code: string, value: string, but: string, from = './library') =>
  literal(`import { ${names} } from '${from}';\n${code}`, value, but, { needsTypes: true });

suite('no-range-violation', {
  // A report on a setting has no place in the code, and is pinned in declared-ranges.test.ts.
  testedElsewhere: ['badSetting'],
  valid: [
    `${PORT}listen(0); listen(65535);`,
    `${PORT}(port: number) => listen(port);`,
    `${PORT}${BYTE}(byte: u8) => listen(byte);`,
    `${PORT}(port: Port) => listen(port + 1);`,
    `${PORT}(port: Port) => { if (port <= 255) listen(port * 2); };`,
    `${BYTE}(x: number) => putByte(x & 0xff);`,
    `${BYTE}(b: Uint8Array) => putByte(b[0]);`,
    `${BYTE}(s: string) => { const at = s.indexOf('x'); if (at >= 0) putByte(at); };`,
    `${BYTE}(v: DataView) => { const n = v.getUint16(0); if (n < 256) putByte(n); };`,
    `${BYTE}(n: number) => putByte(Math.floor(n / 2));`,
    'type uint32 = number; const f = (b: Uint8Array): uint32 => (b[0] << 24) >>> 0;',
    '/** @minimum 0 @maximum 1 */ type Share = number; const half: Share = 0.5;',
    'type u64 = bigint; const most: u64 = 18446744073709551615n;',
    // A tag wins over the name.
    '/** @maximum 1000 */ type u8 = number; const n: u8 = 1000;',
    // Only an alias of a number or a bigint has a range by its name.
    'type u8 = string | boolean; class Int8 {} const n: number = 300;',
    '// @maximum lots\n/* @minimum 9 @maximum 1 */\nconst n = 5;',
    '/** Mail me@maximum.example, see @maximumSize. */ const n = 5;',
    { code: `${BYTE}putByte(300);`, settings: settings({ customaryNames: false }) },
    {
      code: `${PORT}(port: number) => { if (Number.isInteger(port) && port >= 0 && port < 65536) listen(port); };`,
      strict: true,
    },
    { code: `${PORT}(port: number) => listen(port as Port);`, strict: true },
    { code: `${PORT}${BYTE}(byte: u8) => listen(byte);`, strict: true },
    "import { listen } from './library'; listen(8080); (port: number) => listen(port);",
    // Tags in a dependency that cannot be read are ignored.
    "import { putUnreadable } from './library/vendor'; putUnreadable(1e9, 5);",
    // A test against a length does not say that the value gets as large as a length can.
    'type u8 = number; declare function put(byte: u8): void; (keys: string[], needed: number) => { if (needed <= keys.length) put(needed); };',
    'type u64 = number; export function f(text: string): u64 { const n = parseInt(text); if (!Number.isFinite(n)) throw new Error(); return n; }',
  ],
  invalid: [
    // Each place that a value can go
    literal(`${PORT}listen(70000);`, '70000', NOT_PORT),
    literal(`${PORT}const port: Port = -1;`, '-1', NOT_PORT),
    literal(`${PORT}let port: Port = 80; port = 80.5;`, '80.5', NOT_PORT),
    literal(`${PORT}function serve(port: Port = 70000) {}`, '70000', NOT_PORT),
    literal(`${PORT}function port(): Port { return 70000; }`, '70000', NOT_PORT),
    literal(`${PORT}const port = async (): Promise<Port> => 70000;`, '70000', NOT_PORT),
    literal(`${PORT}const port: () => Port = () => 70000;`, '70000', NOT_PORT),
    literal(`${PORT}const config: { http: { port?: Port } } = { http: { port: 70000 } };`, '70000', NOT_PORT),
    literal(`${PORT}(config: { port: Port }) => { config.port = 70000; };`, '70000', NOT_PORT),
    literal(`${PORT}const ports: Port[] = [80, 70000];`, '70000', NOT_PORT),
    literal(`${PORT}(ports: Port[]) => ports.push(70000);`, '70000', NOT_PORT),
    literal(`${PORT}(ports: Port[]) => { ports[0] = 70000; };`, '70000', NOT_PORT),
    literal(`${PORT}const pair: [string, Port] = ['a', 70000];`, '70000', NOT_PORT),
    literal(`${PORT}const byName: Record<string, Port> = { web: 70000 };`, '70000', NOT_PORT),
    literal(`${PORT}class Server { port: Port = 70000; }`, '70000', NOT_PORT),
    literal(`${PORT}class Server { constructor(readonly port: Port) {} } new Server(70000);`, '70000', NOT_PORT),
    literal(`${PORT}class Server { on(port: Port) {} start() { this.on(70000); } }`, '70000', NOT_PORT),
    literal(`${PORT}interface Server { on(port: Port): void } (s: Server) => s.on(70000);`, '70000', NOT_PORT),
    literal(`${PORT}function all(...ports: Port[]) {} all(80, 70000);`, '70000', NOT_PORT),
    literal(`${PORT}const port = 70000 as Port;`, '70000', NOT_PORT),
    // The value is reported where it enters, and not again where it is passed on.
    literal(`${PORT}const port: Port = 70000; listen(port);`, '70000', NOT_PORT),
    literal(`${PORT}function serve(port: Port) { listen(port); } serve(70000);`, '70000', NOT_PORT),

    // Each way to declare a range
    literal('/** @maximum 10 */ const level = 11;', '11', 'but `level` is declared as a number up to 10.'),
    literal(
      'function f(/** @minimum 0.5 */ scale: number) {} f(0.25);',
      '0.25',
      'but `scale` is declared as a number from 0.5 up.',
    ),
    literal('/** @integer */ function count() { return 1.5; }', '1.5', 'but `count()` is declared as an integer.'),
    literal(
      'interface Row { /** @minimum 1 */ page: number } const row: Row = { page: 0 };',
      '0',
      'but `page` is declared as a number from 1 up.',
    ),
    literal(
      'class Gain { /** @minimum -1 @maximum 1 */ pan = 2; }',
      '2',
      'but `pan` is declared as a number from -1 to 1.',
    ),
    literal(
      '/** @maximum 0xff */ let level = 0; level = 256;',
      '256',
      'but `level` is declared as a number up to 255.',
      { filename: 'script.js' },
    ),
    literal(
      '/** @maximum 9 */ type u8 = number; const n: u8 = 10;',
      '10',
      'but `u8` is declared as an integer from 0 to 9.',
    ),
    literal(
      `${PORT}/** @minimum 1024 */ type UserPort = Port; const p: UserPort = 80;`,
      '80',
      'but `UserPort` is declared as an integer from 1024 to 65535.',
    ),
    literal(
      "type int8 = number & { brand: 'int8' }; const n = 128 as int8;",
      '128',
      'but `int8` is declared as an integer from -128 to 127.',
    ),
    literal(
      "type Brand<T, B> = T & { brand: B }; type Uint16 = Brand<number, 'u16'>; const n = -1 as Uint16;",
      '-1',
      'but `Uint16` is declared as an integer from 0 to 65535.',
    ),
    literal(
      'type byte = number; const n: byte | undefined = 256;',
      '256',
      'but `byte` is declared as an integer from 0 to 255.',
    ),
    {
      // Bounds are exact where a double is not.
      code: '/** @maximum 9007199254740992 */ type Big = bigint; const n: Big = 9007199254740993n;',
      errors: [
        {
          at: '9007199254740993n',
          message: 'The value is 9007199254740993, but `Big` is declared as a number up to 2^53.',
        },
      ],
    },
    {
      code: 'type u256 = bigint; const n: u256 = 2n ** 256n;',
      errors: [
        {
          at: '2n ** 256n',
          message: '`2n ** 256n` is 2^256, but `u256` is declared as an integer from 0 to 2^256 - 1.',
        },
      ],
    },
    literal('type Slot = number; const slot: Slot = 64;', '64', 'but `Slot` is declared as a number from 0 to 63.', {
      settings: settings({ ranges: { Slot: { minimum: 0, maximum: '63' } } }),
    }),
    literal(
      "import type { Slot } from './library/vendor'; const slot: Slot = -1;",
      '-1',
      'but `Slot` is declared as an integer from 0 to 4294967295.',
      {
        settings: settings({ ranges: { Slot: 'u32' }, customaryNames: false }),
      },
    ),

    // Evidence
    {
      code: `${BYTE}(s: string) => putByte(s.indexOf('x'));`,
      latent: true,
      errors: [{ at: "s.indexOf('x')", message: `\`s.indexOf('x')\` is -1 when it finds nothing, ${NOT_BYTE}` }],
    },
    {
      code: `${BYTE}(xs: number[]) => putByte(xs.length - 1);`,
      latent: true,
      errors: [{ at: 'xs.length - 1', message: `\`xs.length - 1\` is -1 when \`xs\` is empty, ${NOT_BYTE}` }],
    },
    {
      code: `${BYTE}(v: DataView) => putByte(v.getUint16(0));`,
      errors: [{ at: 'v.getUint16(0)', message: `\`v.getUint16(0)\` can be 65535, ${NOT_BYTE}` }],
    },
    {
      code: `${PORT}${BYTE}(p: Port) => putByte(p);`,
      errors: [
        {
          at: 'p',
          nth: `${PORT}${BYTE}(p: Port) => putByte(`.split('p').length - 1,
          message: `\`p\` can be 65535, ${NOT_BYTE}`,
        },
      ],
    },
    {
      code: `${BYTE}(a: u8, b: u8) => putByte(a + b);`,
      errors: [{ at: 'a + b', message: `\`a + b\` can be 510, ${NOT_BYTE}` }],
    },
    {
      code: `${BYTE}(n: u8) => { n += 300; };`,
      errors: [{ at: 'n += 300', message: `\`n += 300\` can be 555, ${NOT_BYTE}` }],
    },
    {
      code: 'type uint32 = number; const f = (b: Uint8Array): uint32 => b[0] << 24;',
      errors: [
        {
          at: 'b[0] << 24',
          message:
            '`b[0] << 24` can be negative (`<<` returns a signed 32-bit value), but `uint32` is declared as an integer from 0 to 4294967295.',
          suggestions: [
            [
              'Read the bits as unsigned with `>>> 0`.',
              'type uint32 = number; const f = (b: Uint8Array): uint32 => (b[0] << 24) >>> 0;',
            ],
          ],
        },
      ],
    },
    {
      code: `${PORT}(n: number) => listen(n / 2);`,
      errors: [
        {
          at: 'n / 2',
          message: `\`n / 2\` can have a fraction, ${NOT_PORT}`,
          suggestions: [['Drop the fraction with `Math.trunc`.', `${PORT}(n: number) => listen(Math.trunc(n / 2));`]],
        },
      ],
    },
    {
      code: `${PORT}(n: number) => listen(n + 0);`,
      strict: true,
      errors: [
        { at: 'n + 0', message: '`n + 0` is not known to be an integer from 0 to 65535, as `Port` is declared.' },
      ],
    },

    // Across files
    imported('listen', 'listen(70000);', '70000', NOT_PORT),
    imported('type NetworkPort', 'const port: NetworkPort = 70000;', '70000', NOT_PORT),
    imported(
      'type UserPort',
      'const port = (): UserPort => 80;',
      '80',
      'but `UserPort` is declared as an integer from 1024 to 65535.',
    ),
    imported('type Port', 'type Local = Port; const port: Local = 70000;', '70000', NOT_PORT),
    imported('type Row', 'const row: Row = { count: 1n, id: 1n, bytes: [], port: 70000 };', '70000', NOT_PORT),
    imported('type Row', '(row: Row) => { row.port = 70000; };', '70000', NOT_PORT),
    imported('type Row', '(row: Row) => row.bytes.push(256);', '256', NOT_BYTE),
    imported('type Row', '(row: Row) => { row.bytes[0] = 256; };', '256', NOT_BYTE),
    imported('type Row', 'const row: Row = { count: 1n, id: 1n, bytes: [256] };', '256', NOT_BYTE),
    imported('type u8', 'const bytes: u8[] = [256];', '256', NOT_BYTE),
    imported('Server', 'new Server(256);', '256', NOT_BYTE),
    imported('Server', 'new Server(1).listen(70000);', '70000', NOT_PORT),
    imported('putAll', 'putAll(1, 256);', '256', NOT_BYTE),
    imported('volume', 'volume(1.5);', '1.5', 'but `level` is declared as a number from 0 to 1.'),
    imported(
      'putSample',
      'putSample(32768);',
      '32768',
      'but `int16` is declared as an integer from -32768 to 32767.',
      './library/vendor',
    ),
    {
      ...imported('seek', 'seek(-1);', '-1', 'but `Slot` is declared as a number from 0 up.', './library/vendor'),
      settings: settings({ ranges: { Slot: { minimum: 0 } } }),
    },

    // Bad input
    {
      code: '/**\n * A level.\n * @minimum 10\n * @maximum 1\n */\ntype Level = number;',
      errors: [{ at: '@minimum 10', message: '`@minimum 10` is above the maximum of 1, so no value is allowed.' }],
    },
    {
      code: '/** @maximum lots */ type Many = number; /** @minimum*/ type Few = number; /** @minimum 1e */ let n;',
      errors: ['@maximum lots', '@minimum', '@minimum 1e'].map((at) => ({
        at,
        message: `\`${at}\` needs a number, such as 255, -1.5, 1e6 or 0xffff.`,
      })),
    },
  ],
  runs: [
    {
      code: 'type uint32 = number; export const f = (b: Uint8Array): uint32 => b[0] << 24;',
      right: [[Uint8Array.of(1)]],
      wrong: [[Uint8Array.of(0x80)], 2 ** 31],
    },
    {
      code: 'type uint32 = number; export const f = (s: string): uint32 => s.length / 2;',
      right: [['ab']],
      wrong: [['abc'], 1],
    },
  ],
});
