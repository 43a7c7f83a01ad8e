import plugin from 'eslint-plugin-numeric-safety';

/** One of the plugin's configs, with `unsafeFix` on in each rule that has the option. */
export function withUnsafeFix(name) {
  const config = plugin.configs[name];
  const entries = Object.entries(config.rules).map(([id, entry]) => {
    const [severity, options] = [entry].flat();
    const hasOption = 'unsafeFix' in plugin.rules[id.split('/')[1]].meta.defaultOptions[0];
    return [id, hasOption ? [severity, { ...options, unsafeFix: true }] : entry];
  });
  return { ...config, rules: Object.fromEntries(entries) };
}
