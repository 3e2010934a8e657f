import type { Language } from '../../facts/types.ts';

export const go: Language = {
  name: 'Go',
  extensions: ['.go'],
  family: 'go',
  loadExtractor: async () => (await import('./extract.ts')).loadExtractor(),
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};
