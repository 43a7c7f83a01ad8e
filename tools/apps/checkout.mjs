// The applications: their source at a pinned commit, fetched into an ignored folder. It is read and never run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CORPUS } from '../corpus/packages.mjs';

/** Tests, and code that is built or copied in, are not what a team would lint. */
const OTHER_FOLDERS = new Set(
  '__tests__ __mocks__ __generated__ __fixtures__ __snapshots__ test tests test-utils e2e fixtures vendor node_modules dist generated wasm'.split(
    ' ',
  ),
);
const OTHER_FILES = /\.(?:test|spec|test-d|bench|stories|min|generated|d)\.|-(?:wasm|bindings)\.ts$/;
const GENERATED = /auto-?generated|@generated|do not edit|generated (?:with|by `)/i;

function isOwnSource(file) {
  const [name, ...folders] = file.split('/').reverse();
  return /\.[cm]?[jt]sx?$/.test(name) && !OTHER_FILES.test(name) && !folders.some((each) => OTHER_FOLDERS.has(each));
}

/** The files of an application, each with its text. `origin` is where to clone from, with `{owner}` and `{name}`. */
export function sourcesOf({ repo, commit, files }, origin) {
  const [owner, name] = repo.split('/');
  const directory = path.join(CORPUS, 'apps', `${owner}+${name}@${commit}`);
  const git = (args, input) =>
    execFileSync('git', args, { cwd: directory, encoding: 'utf8', maxBuffer: 2 ** 28, input });
  const listing = path.join(directory, '.git', 'checked-out.json');
  if (!fs.existsSync(listing)) {
    fs.mkdirSync(directory, { recursive: true });
    git(['init', '--quiet']);
    git(['config', 'remote.origin.url', origin.replace('{owner}', owner).replace('{name}', name)]);
    // Only the files that are checked out are downloaded.
    git(['fetch', '--quiet', '--depth', '1', '--filter', 'blob:none', 'origin', commit]);
    const all = git(['ls-tree', '-r', '-z', '--name-only', commit]).split('\0');
    const wanted = all.filter((file) => new RegExp(files).test(file) && isOwnSource(file));
    fs.writeFileSync(
      path.join(directory, '.git', 'info', 'sparse-checkout'),
      wanted.map((file) => `/${file.replace(/[[\]*?\\]/g, '\\$&')}\n`).join(''),
    );
    git(['-c', 'core.sparseCheckout=true', 'checkout', '--quiet', '--force', commit]);
    fs.writeFileSync(listing, JSON.stringify(wanted));
  }
  return JSON.parse(fs.readFileSync(listing, 'utf8'))
    .map((file) => ({ file, text: fs.readFileSync(path.join(directory, file), 'utf8') }))
    .filter(({ text }) => !GENERATED.test(text.slice(0, 400)));
}
