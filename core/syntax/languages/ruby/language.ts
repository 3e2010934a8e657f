import type { Language } from '../../facts/types.ts';

export const ruby: Language = {
  name: 'Ruby',
  extensions: ['.rb', '.rake', '.ru'],
  family: 'ruby',
  runsOnImport: true,
  mixinPaths: /\.rb$/,
  loadExtractor: async () => (await import('./extractor.ts')).loadRubyExtractor(),
  loadResolver: async () => (await import('./resolver.ts')).createRubyResolver,
};
