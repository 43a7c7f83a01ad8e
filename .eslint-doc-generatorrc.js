import { format, resolveConfig } from 'prettier';

/** @type {import('eslint-doc-generator').GenerateOptions} */
export default {
  configEmoji: [['defensive', '🛡️']],
  // Every rule takes the same two options, which the guide describes.
  ruleDocSectionOptions: false,
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};
