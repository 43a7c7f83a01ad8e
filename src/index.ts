import type { ESLint, Linter, Rule } from 'eslint';
import manifest from '../package.json' with { type: 'json' };
import type { NumericRule } from './report/create-rule';

const NAMESPACE = 'numeric-safety';

const rules: Record<string, NumericRule> = {};

interface Plugin extends ESLint.Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config; strict: Linter.Config };
}

const plugin: Plugin = {
  meta: { name: manifest.name, namespace: NAMESPACE, version: manifest.version },
  // The rule type of typescript-eslint does not satisfy ESLint's own, though the objects do.
  rules: rules as unknown as Record<string, Rule.RuleModule>,
  configs: { recommended: {}, strict: {} },
};

function config(name: string, entryOf: (rule: NumericRule) => Linter.RuleEntry): Linter.Config {
  return {
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(Object.entries(rules).map(([id, rule]) => [`${NAMESPACE}/${id}`, entryOf(rule)])),
  };
}

plugin.configs.recommended = config('recommended', (rule) => rule.meta.docs?.recommended ?? 'off');
plugin.configs.strict = config('strict', (rule) =>
  rule.meta.defaultOptions?.length ? ['error', { reportUnproven: true }] : 'error',
);

export default plugin;
