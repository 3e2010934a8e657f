import type { Language } from '../../facts/types.ts';

export const php: Language = {
  name: 'PHP',
  extensions: ['.php'],
  ignoresCase: true,
  family: 'php',
  toleratesArguments: 'more',
  loadExtractor: async () => (await import('./extractor.ts')).loadPhpExtractor(),
  loadResolver: async () => (await import('./resolver.ts')).createPhpResolver,
};
