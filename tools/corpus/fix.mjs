// Runs --fix over a copy of the corpus, first as it is and then with `unsafeFix`, and applies every edit that `strict`
// offers. Exits 1 if a result does not parse or has a new type error, or if a second --fix changes anything.
//   --only RE          the packages whose names match
//   --config strict    the config for --fix
//   --untyped          lint without type information
//   --no-suggestions   only --fix
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-numeric-safety';
import ts from 'typescript';
import { withUnsafeFix } from '../unsafe-fix.mjs';
import { lintPackage } from './lint.mjs';
import { CORPUS, loadPackages, TSCONFIG } from './packages.mjs';

const { values: args } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    config: { type: 'string', default: 'recommended' },
    untyped: { type: 'boolean', default: false },
    'no-suggestions': { type: 'boolean', default: false },
  },
});

// Where CI is set, the parser would assume that no file is parsed twice, and lose the types after the first fix.
process.env.TSESTREE_SINGLE_RUN = 'false';

const lint = (copy, config, fix = false) => lintPackage(copy, [config], { typed: !args.untyped, fix });

/** Has the package's JavaScript type-checked too, so that the rules and the check see the same options. */
function checkScripts(directory) {
  const file = path.join(directory, TSCONFIG);
  const config = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.writeFileSync(file, JSON.stringify({ ...config, compilerOptions: { ...config.compilerOptions, checkJs: true } }));
}

/** Gives a function that lists the errors that new texts of some files add to a package, as it is on disk now. */
function errorFinder(directory) {
  const { config } = ts.readConfigFile(path.join(directory, TSCONFIG), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, directory);
  const host = ts.createCompilerHost(options);
  const originals = new Map();
  const known = new Map();

  const compile = (texts) =>
    ts.createProgram(fileNames, options, {
      ...host,
      getSourceFile(file, target) {
        if (texts.has(file)) return ts.createSourceFile(file, texts.get(file), target);
        if (!originals.has(file)) originals.set(file, host.getSourceFile(file, target));
        return originals.get(file);
      },
    });
  // Without positions, which an edit moves.
  const errorsIn = (program, file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0]}`);

  let before;
  return (texts, checked = fileNames) => {
    for (const [filePath, text] of texts) {
      try {
        parser.parse(text, { filePath });
      } catch (error) {
        return [`${path.relative(directory, filePath)} does not parse: ${error.message}`];
      }
    }
    const after = compile(texts);
    return checked.flatMap((file) => {
      if (!known.has(file)) known.set(file, errorsIn((before ??= compile(new Map())), file));
      const old = [...known.get(file)];
      const added = [];
      for (const error of errorsIn(after, file)) {
        const at = old.indexOf(error);
        if (at === -1) added.push(`${path.relative(directory, file)} has a new ${error}`);
        else old.splice(at, 1);
      }
      return added;
    });
  };
}

/** Sorts edits into few batches, each in source order and without two edits that touch. */
function batchesOf(edits) {
  const batches = [];
  for (const edit of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    const batch = batches.find((each) => each.at(-1).range[1] < edit.range[0]);
    if (batch) batch.push(edit);
    else batches.push([edit]);
  }
  return batches;
}

/** Applies every suggestion and fix of `strict`, and checks the file that it edits. */
async function checkEdits(copy, newErrors) {
  const problems = [];
  let count = 0;
  for (const { filePath, source = '', messages } of await lint(copy, plugin.configs.strict)) {
    // ESLint counts positions after a byte-order mark.
    const code = source.replace(/^\uFEFF/, '');
    const edits = messages.flatMap(({ ruleId, line, column, fix, suggestions = [] }) =>
      [...(fix ? [fix] : []), ...suggestions.map((each) => each.fix)].map((edit) => ({
        ...edit,
        origin: `${ruleId} at ${line}:${column}`,
      })),
    );
    // A type check for each of thousands of edits would take too long, so only a batch that fails is split.
    const check = (batch) => {
      const edited = batch.reduceRight(
        (all, { range, text }) => all.slice(0, range[0]) + text + all.slice(range[1]),
        code,
      );
      const errors = newErrors(new Map([[filePath, edited]]), [filePath]);
      if (errors.length === 0) return [];
      const half = batch.length >> 1;
      if (half > 0) return [...check(batch.slice(0, half)), ...check(batch.slice(half))];
      const [{ origin, range, text }] = batch;
      return errors.map((error) => `${origin} writes \`${text}\` for \`${code.slice(...range)}\`: ${error}`);
    };
    count += edits.length;
    problems.push(...batchesOf(edits).flatMap(check));
  }
  return { count, problems };
}

/** Fixes the copy, and checks all its files: a fix can change a type that another file imports. */
async function checkFix(copy, config) {
  const count = (await lint(copy, config)).flatMap(({ messages }) => messages).filter(({ fix }) => fix).length;
  if (count === 0) return { count, problems: [] };
  const changed = (results) => results.filter(({ output }) => output !== undefined);

  const fixed = changed(await lint(copy, config, true));
  // The wording of an error depends on what was checked before it, so both programs start fresh.
  const newErrors = errorFinder(copy.directory);
  const problems = newErrors(new Map(fixed.map(({ filePath, output }) => [filePath, output])));
  await ESLint.outputFixes(fixed);
  for (const { filePath } of changed(await lint(copy, config, true))) {
    problems.push(`${path.relative(copy.directory, filePath)} changes again in a second pass`);
  }
  return { count, problems };
}

const packages = loadPackages(args.only);
if (packages.length === 0) throw new Error(`No package of the corpus matches ${args.only}`);

const total = { fixes: 0, unsafe: 0, edits: 0, problems: 0 };
const summary = ({ fixes, unsafe, edits, problems }) =>
  `${fixes} fixes, ${unsafe} more with unsafeFix, ${args['no-suggestions'] ? '' : `${edits} edits under strict, `}${problems} problems`;

for (const each of packages) {
  // Beside the original, so that imports resolve as they do there.
  const copy = { ...each, directory: fs.mkdtempSync(path.join(CORPUS, 'fix-')) };
  try {
    fs.cpSync(each.directory, copy.directory, { recursive: true });
    checkScripts(copy.directory);
    const newErrors = errorFinder(copy.directory);
    const edits = args['no-suggestions'] ? { count: 0, problems: [] } : await checkEdits(copy, newErrors);
    const fixes = await checkFix(copy, plugin.configs[args.config]);
    const unsafe = await checkFix(copy, withUnsafeFix(args.config));
    const problems = [...fixes.problems, ...unsafe.problems, ...edits.problems];
    const counts = { fixes: fixes.count, unsafe: unsafe.count, edits: edits.count, problems: problems.length };
    console.log(`${each.spec}: ${summary(counts)}`);
    for (const problem of problems) console.log(`  ${problem}`);
    for (const key of Object.keys(total)) total[key] += counts[key];
  } finally {
    fs.rmSync(copy.directory, { recursive: true, force: true });
  }
}
console.log(`In all: ${summary(total)}`);
if (total.problems > 0) process.exitCode = 1;
