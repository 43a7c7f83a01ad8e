// Bundles the plugin into one CommonJS file: one file loads fastest, and both `import` and `require` accept it.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

await build({
  entryPoints: ['src/index.ts'],
  outfile: 'dist/plugin.cjs',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20.19',
  banner: { js: "'use strict';" },
  // Less text loads faster. `node --enable-source-maps` gives stack traces their names back.
  minify: true,
  sourcemap: true,
  sourcesContent: false,
  lineLimit: 200,
  logLevel: 'warning',
});

// On `import`, Node scans the text of a CommonJS file for the names that it exports. A small entry spells them out, and
// spares the scan of the bundle, which takes longer than loading it.
writeFileSync(
  'dist/index.cjs',
  `'use strict';
const plugin = require('./plugin.cjs').default;
module.exports = plugin;
0 && (module.exports = { configs, meta, rules });
`,
);

const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync('src/index.ts', 'utf8'), {
  reportDiagnostics: true,
});
if (diagnostics?.length) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
writeFileSync('dist/index.d.cts', outputText.replace('export default plugin;', 'export = plugin;'));
