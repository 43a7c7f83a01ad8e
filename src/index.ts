import type { ESLint, Linter, Rule } from 'eslint';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../package.json' with { type: 'json' };
import type { NumericRule } from './report/create-rule';
import { rules } from '../rules/index';

const NAMESPACE = 'numeric-safety';

// The pages ship in the package, so an editor's link opens the docs of the version that is installed.
const pages = pathToFileURL(join(__dirname, '..', 'docs', 'rules')).href;
for (const [name, rule] of Object.entries(rules)) rule.meta.docs.url = `${pages}/${name}.md`;

interface Plugin extends ESLint.Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config; defensive: Linter.Config; strict: Linter.Config };
}

const plugin: Plugin = {
  meta: { name: manifest.name, namespace: NAMESPACE, version: manifest.version },
  // The rule type of typescript-eslint does not satisfy ESLint's own, though the objects do.
  rules: rules as unknown as Record<string, Rule.RuleModule>,
  configs: { recommended: {}, defensive: {}, strict: {} },
};

function config(name: string, entryOf: (rule: NumericRule) => Linter.RuleEntry): Linter.Config {
  return {
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(Object.entries(rules).map(([id, rule]) => [`${NAMESPACE}/${id}`, entryOf(rule)])),
  };
}

plugin.configs.recommended = config('recommended', (rule) => rule.meta.docs.recommended);
plugin.configs.defensive = config('defensive', (rule) => [rule.meta.docs.recommended, { reportLatent: true }]);
plugin.configs.strict = config('strict', () => ['error', { reportUnproven: true }]);

export default plugin;
