// Bundles the plugin as CommonJS, which both `import` and `require` accept.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import ts from 'typescript';

const options = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20.19',
  banner: { js: "'use strict';" },
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });

await build({
  ...options,
  entryPoints: ['rules/index.ts'],
  outfile: 'dist/rules.cjs',
  // Less text loads faster. `node --enable-source-maps` gives stack traces their names back.
  minify: true,
  sourcemap: true,
  sourcesContent: false,
  lineLimit: 200,
});

// The entry holds only the rules' metadata. Their code loads when the first one runs, which it never does for a file
// that is cached or that the config leaves out.
const { rules } = createRequire(import.meta.url)('../dist/rules.cjs');
const entries = Object.entries(rules).map(([name, { meta }]) => {
  const key = JSON.stringify(name);
  return `${key}: { meta: ${JSON.stringify(meta)}, create: (context) => load()[${key}].create(context) }`;
});
const contents = `
  let loaded;
  const load = () => (loaded ??= require('./rules.cjs').rules);
  export const rules = { ${entries.join()} };`;

await build({
  ...options,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.cjs',
  external: ['./rules.cjs'],
  plugins: [
    { name: 'lazy-rules', setup: (hooks) => hooks.onLoad({ filter: /rules[\\/]index\.ts$/ }, () => ({ contents })) },
  ],
  // On `import`, Node scans the text of a CommonJS file for the names that it exports.
  footer: { js: 'module.exports = module.exports.default;\n0 && (module.exports = { configs, meta, rules });' },
});

const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync('src/index.ts', 'utf8'), {
  reportDiagnostics: true,
});
if (diagnostics?.length) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
writeFileSync('dist/index.d.cts', outputText.replace('export default plugin;', 'export = plugin;'));
