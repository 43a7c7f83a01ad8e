// The projects: their source at a pinned commit, fetched into an ignored folder. It is read and never run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CORPUS } from '../corpus/packages.mjs';

/** The flags, for `parseArgs`, that say which projects there are and where to clone them from. */
export const PROJECT_FLAGS = {
  list: { type: 'string', default: path.join(import.meta.dirname, 'apps.json') },
  origin: { type: 'string', default: 'https://github.com/{owner}/{name}' },
};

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

/** Writes the files that the project's pattern matches into `directory`, and returns their names. */
function download({ repo, commit, files }, origin, directory) {
  const [owner, name] = repo.split('/');
  const url = origin.replace('{owner}', owner).replace('{name}', name);
  const git = (args, cwd = directory) =>
    execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  fs.rmSync(directory, { recursive: true, force: true });
  fs.mkdirSync(directory, { recursive: true });
  git(['init', '--quiet']);
  if (fs.existsSync(url)) {
    // A clone on this disk lends its objects, so nothing is copied.
    const objects = git(['rev-parse', '--path-format=absolute', '--git-path', 'objects'], url);
    fs.writeFileSync(path.join(directory, '.git/objects/info/alternates'), objects);
  } else {
    // Only the files that are checked out are downloaded.
    git(['config', 'remote.origin.url', url]);
    git(['fetch', '--quiet', '--depth', '1', '--filter', 'blob:none', 'origin', commit]);
  }
  const all = git(['ls-tree', '-r', '-z', '--name-only', commit]).split('\0');
  const wanted = all.filter((file) => new RegExp(files).test(file) && isOwnSource(file));
  fs.writeFileSync(
    path.join(directory, '.git/info/sparse-checkout'),
    wanted.map((file) => `/${file.replace(/[[\]*?\\]/g, '\\$&')}\n`).join(''),
  );
  git(['-c', 'core.sparseCheckout=true', 'checkout', '--quiet', '--force', commit]);
  return wanted.filter((file) => !GENERATED.test(fs.readFileSync(path.join(directory, file), 'utf8').slice(0, 400)));
}

/** The projects of a list whose names match. */
export function readProjects(list, only) {
  const projects = JSON.parse(fs.readFileSync(list, 'utf8')).filter(({ repo }) => new RegExp(only).test(repo));
  if (projects.length === 0) throw new Error(`No project of ${list} matches ${only}`);
  return projects;
}

/** The folder of a project and the names of its source files. `origin` is a URL or a path, with `{owner}` and `{name}`. */
export function checkOut(project, origin) {
  const directory = path.join(CORPUS, 'apps', `${project.repo.replace('/', '+')}@${project.commit}`);
  const stamp = path.join(directory, '.git/checked-out.json');
  const readStamp = () => JSON.parse(fs.readFileSync(stamp, 'utf8'));
  if (!fs.existsSync(stamp) || readStamp().pattern !== project.files) {
    const files = download(project, origin, directory);
    fs.writeFileSync(stamp, JSON.stringify({ pattern: project.files, files }));
  }
  return { directory, files: readStamp().files };
}

/** A file's text without a byte order mark, which ESLint leaves out of its offsets. */
export const readSource = ({ directory }, file) =>
  fs.readFileSync(path.join(directory, file), 'utf8').replace(/^\uFEFF/, '');
