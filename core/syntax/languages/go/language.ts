import type { Language } from '../../facts/types.ts';

export const go: Language = {
  name: 'Go',
  extensions: ['.go'],
  family: 'go',
  spreadsResults: true,
  overridesExactly: true,
  importsFolders: true,
  implementsImplicitly: true,
  folderTests: /_test\.go$/,
  isPublic: (path, facts) => facts?.namespace !== 'main' && !/(?:^|\/)internal\//.test(path),
  loadExtractor: async () => (await import('./extract.ts')).loadExtractor(),
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};
