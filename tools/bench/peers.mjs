// The linters that are measured beside this plugin: unicorn, sonarjs and ESLint itself. Each runs every rule that looks
// for a bug in numbers, lengths, indexes, bit operators, comparisons or sorting, whether or not its own `recommended`
// has it. Rules that ask for another spelling of correct code are left out. The plugins are installed on first use.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from '../corpus/packages.mjs';

const FOLDER = path.join(ROOT, '.bench');

const PACKAGES = { 'eslint-plugin-unicorn': '81.0.2', 'eslint-plugin-sonarjs': '4.2.3' };

/** Unicorn needs Node 22, which npm has as the package `node`. */
const NODE = { major: 22, version: '22.23.3' };

export const PEERS = {
  unicorn: [
    'no-accidental-bitwise-operator',
    'no-boolean-sort-comparator',
    'no-chained-comparison',
    'no-confusing-array-splice',
    'no-constant-zero-expression',
    'no-impossible-length-comparison',
    'no-invalid-character-comparison',
    'no-invalid-temporal-arithmetic',
    'no-loop-iterable-mutation',
    'no-misrefactored-assignment',
    'no-negation-in-equality-check',
    'no-redundant-comparison',
    'no-unsafe-buffer-conversion',
    'no-unsafe-json-serialization',
    'no-useless-length-check',
    'no-xor-as-exponentiation',
    // These two read as style, but point at the 32 bits of `x | 0` and at integers beyond 2 ** 53.
    'prefer-math-trunc',
    'prefer-number-is-safe-integer',
    'require-array-sort-compare',
  ],
  sonarjs: [
    'bitwise-operators',
    'different-types-comparison',
    'for-loop-increment-sign',
    'index-of-compare-to-positive-number',
    'misplaced-loop-counter',
    'no-alphabetical-sort',
    'no-collection-size-mischeck',
    'no-empty-collection',
    'no-equals-in-for-termination',
    'no-floating-point-equality',
    'no-gratuitous-expressions',
    'no-identical-expressions',
    'no-incorrect-string-concat',
    'no-useless-increment',
    'non-existent-operator',
    'non-number-in-arithmetic-expression',
    'operation-returning-nan',
    'reduce-initial-value',
    'strings-comparison',
    'values-not-convertible-to-numbers',
  ],
  eslint: [
    'for-direction',
    'no-compare-neg-zero',
    'no-constant-binary-expression',
    'no-constant-condition',
    'no-dupe-else-if',
    'no-loss-of-precision',
    'no-self-compare',
    'no-unmodified-loop-condition',
    'no-unreachable-loop',
    ['no-unsafe-negation', { enforceForOrderingRelations: true }],
    ['no-unsafe-optional-chaining', { disallowArithmeticOperators: true }],
    ['use-isnan', { enforceForIndexOf: true }],
  ],
};

function install(dependencies) {
  const manifest = JSON.stringify({ private: true, dependencies, allowScripts: { node: true } });
  const stamp = path.join(FOLDER, 'installed.json');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === manifest) return;
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(path.join(FOLDER, 'package.json'), manifest);
  // The peers must find the project's ESLint and TypeScript: a second copy of either would count against them.
  execFileSync('npm', ['install', '--legacy-peer-deps', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: FOLDER,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  fs.rmSync(path.join(FOLDER, 'node_modules/typescript'), { recursive: true, force: true });
  fs.writeFileSync(stamp, manifest);
}

/** Installs the peers. Under a Node that is too old for them, runs this script again under a newer one, and exits. */
export function preparePeers() {
  install({ ...PACKAGES, node: NODE.version });
  if (Number.parseInt(process.versions.node, 10) >= NODE.major) return;
  const node = path.join(FOLDER, 'node_modules/node/bin/node');
  const { status, error } = spawnSync(node, [...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  if (error) throw error;
  process.exit(status ?? 1);
}

export function peerConfig(name) {
  const rulesWith = (prefix) =>
    Object.fromEntries(
      PEERS[name].map((entry) => {
        const [rule, ...options] = [entry].flat();
        return [prefix + rule, ['error', ...options]];
      }),
    );
  if (name === 'eslint') return { rules: rulesWith('') };
  const loaded = createRequire(path.join(FOLDER, 'package.json'))(`eslint-plugin-${name}`);
  return { plugins: { [name]: loaded.default ?? loaded }, rules: rulesWith(`${name}/`) };
}

export const allPeerConfigs = () => Object.keys(PEERS).map(peerConfig);

/** The peer that has a rule. */
export const peerOf = (ruleId) => (ruleId.includes('/') ? ruleId.split('/')[0] : 'eslint');
