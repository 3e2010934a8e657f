import type { Language } from '../../facts/types.ts';

export const python: Language = {
  name: 'Python',
  extensions: ['.py', '.pyi'],
  family: 'python',
  loadExtractor: async () => (await import('./extract.ts')).loadExtractor(),
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};
