import type { Language } from '../../facts/types.ts';

export const csharp: Language = {
  name: 'C#',
  extensions: ['.cs'],
  family: 'csharp',
  overridesExactly: true,
  loadExtractor: async () => (await import('./extractor.ts')).loadCSharpExtractor(),
  loadResolver: async () => (await import('./resolver.ts')).createCSharpResolver,
};

export const razor: Language = {
  ...csharp,
  name: 'Razor',
  extensions: ['.razor', '.cshtml'],
  hasTemplate: true,
  loadExtractor: async () => (await import('./razor.ts')).extractRazor,
};
