// The corpus: published packages, fetched into an ignored folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CORPUS = path.join(ROOT, '.corpus');

/** The name of the tsconfig that is written into each package. */
export const TSCONFIG = 'tsconfig.corpus.json';

const SOURCE_FILE = /(?<!\.d|\.spec|\.test)\.[cm]?[jt]s$/;

function download(spec, directory) {
  const partial = `${directory}.partial`;
  fs.rmSync(partial, { recursive: true, force: true });
  fs.mkdirSync(partial, { recursive: true });
  const archive = execFileSync('npm', ['pack', '--silent', spec], { cwd: partial, encoding: 'utf8' }).trim();
  execFileSync('tar', ['xzf', archive, '--strip-components', '1'], { cwd: partial });
  fs.rmSync(path.join(partial, archive));
  fs.renameSync(partial, directory);
}

/** The folder of a published package, which is downloaded if it is missing. */
export function fetchPackage(spec) {
  const directory = path.join(CORPUS, spec.replace('/', '+'));
  if (!fs.existsSync(directory)) download(spec, directory);
  return directory;
}

/** The pinned packages whose names match, each with its source files. */
export function loadPackages(only = '') {
  const pinned = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, 'packages.json'), 'utf8'));
  return Object.entries(pinned)
    .filter(([spec]) => new RegExp(only).test(spec))
    .map(([spec, folder]) => {
      const directory = fetchPackage(spec);
      const files = fs
        .readdirSync(path.join(directory, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && SOURCE_FILE.test(entry.name))
        .map((entry) => path.relative(directory, path.join(entry.parentPath, entry.name)))
        .sort();
      const compilerOptions = {
        strict: true,
        allowJs: true,
        noEmit: true,
        skipLibCheck: true,
        allowImportingTsExtensions: true,
        target: 'es2023',
        module: 'preserve',
        types: ['node'],
        typeRoots: [path.join(ROOT, 'node_modules/@types')],
      };
      fs.writeFileSync(path.join(directory, TSCONFIG), JSON.stringify({ compilerOptions, files }));
      const lines = files.reduce(
        (sum, file) => sum + fs.readFileSync(path.join(directory, file), 'utf8').split('\n').length,
        0,
      );
      return { spec, folder, directory, files, lines };
    });
}
