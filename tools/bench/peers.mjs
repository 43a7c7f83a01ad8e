// The plugins that are measured beside this one, installed into an ignored folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from '../corpus/packages.mjs';

const FOLDER = path.join(ROOT, '.bench');

/** Of each peer, the rules about numbers, lengths, indexes, bit operators and sorting. */
export const PEERS = {
  unicorn: {
    // The last that runs on Node 20.
    version: '65.0.1',
    rules: [
      'consistent-existence-index-check',
      'explicit-length-check',
      'no-unnecessary-array-splice-count',
      'no-unnecessary-slice-end',
      'no-useless-length-check',
      'no-zero-fractions',
      'number-literal-case',
      'numeric-separators-style',
      'prefer-at',
      'prefer-bigint-literals',
      'prefer-includes',
      'prefer-math-abs',
      'prefer-math-min-max',
      'prefer-math-trunc',
      'prefer-modern-math-apis',
      'prefer-negative-index',
      'prefer-number-properties',
    ],
  },
  sonarjs: {
    version: '4.2.3',
    rules: [
      'bitwise-operators',
      'different-types-comparison',
      'for-loop-increment-sign',
      'index-of-compare-to-positive-number',
      'no-alphabetical-sort',
      'no-collection-size-mischeck',
      'no-equals-in-for-termination',
      'no-floating-point-equality',
      'no-gratuitous-expressions',
      'non-number-in-arithmetic-expression',
      'operation-returning-nan',
      'values-not-convertible-to-numbers',
    ],
  },
};

export function installPeers() {
  const dependencies = Object.fromEntries(
    Object.entries(PEERS).map(([name, { version }]) => [`eslint-plugin-${name}`, version]),
  );
  const manifest = JSON.stringify({ private: true, dependencies });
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

export function peerConfig(name) {
  const loaded = createRequire(path.join(FOLDER, 'package.json'))(`eslint-plugin-${name}`);
  return {
    plugins: { [name]: loaded.default ?? loaded },
    rules: Object.fromEntries(PEERS[name].rules.map((rule) => [`${name}/${rule}`, 'error'])),
  };
}

/** Rules about how a number or a length test is spelled, which fire on right and wrong code alike. */
const SPELLING =
  /number-literal-case|numeric-separators-style|no-zero-fractions|explicit-length-check|prefer-number-properties/;

/** Both peers, with the rules that may point at a bug. */
export function bugFindersOfPeers() {
  installPeers();
  return Object.keys(PEERS)
    .map(peerConfig)
    .map(({ plugins, rules }) => ({
      plugins,
      rules: Object.fromEntries(Object.entries(rules).filter(([id]) => !SPELLING.test(id))),
    }));
}
