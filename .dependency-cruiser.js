/** From the top down. A layer imports only from those after it, types included. */
const LAYERS = [
  'report',
  'verdict',
  'analysis',
  'evidence',
  'ranges',
  'program',
  'graph',
  'types',
  'platform',
  'values',
  'syntax',
];

const upward = LAYERS.map((layer, at) => ({
  name: `${layer}-imports-downward`,
  severity: 'error',
  from: { path: `^src/${layer}/` },
  to: { path: ['^rules/', '^src/index', ...LAYERS.slice(0, at).map((above) => `^src/${above}/`)] },
}));

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    ...upward,
    {
      name: 'every-folder-is-a-layer',
      severity: 'error',
      from: {},
      to: { path: '^src/', pathNot: LAYERS.map((layer) => `^src/${layer}/`) },
    },
    {
      name: 'rules-use-the-door',
      severity: 'error',
      from: { path: '^rules/' },
      to: {
        path: [
          '^src/(evidence|ranges|program|graph)/',
          '^src/analysis/inside',
          '^src/types/(checker|compiler-nodes|imported-)',
          '^src/values/(linear|solver)',
        ],
      },
    },
    {
      name: 'helpers-stay-with-their-rule',
      severity: 'error',
      from: { path: '^(rules/[^/]+/[^/]+)' },
      to: { path: '^rules/[^/]+/no-', pathNot: '^$1/' },
    },
    {
      name: 'families-stay-apart',
      severity: 'error',
      from: { path: '^rules/([^/]+)/' },
      to: { path: '^rules/', pathNot: '^rules/$1/' },
    },
    {
      name: 'no-circle-across-folders',
      severity: 'error',
      from: { path: '^(.+)/[^/]+$' },
      to: { circular: true, pathNot: '^$1/[^/]+$' },
    },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(src|rules)/', tsConfig: { fileName: 'tsconfig.json' } },
};
