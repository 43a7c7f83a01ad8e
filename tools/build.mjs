// Bundles the plugin into one CommonJS file: one file loads fastest, and both `import` and `require` accept it.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

await build({
  stdin: { contents: "module.exports = require('./src/index.ts').default;", resolveDir: '.' },
  outfile: 'dist/index.cjs',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20.19',
  banner: { js: "'use strict';" },
  // Node finds the names that `import { configs }` may use by reading the text, without running it.
  footer: { js: '0 && (module.exports = { configs, meta, rules });' },
  logLevel: 'warning',
});

const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync('src/index.ts', 'utf8'), {
  reportDiagnostics: true,
});
if (diagnostics?.length) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
writeFileSync('dist/index.d.cts', outputText.replace('export default plugin;', 'export = plugin;'));
