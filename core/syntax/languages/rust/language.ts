import type { Language } from '../../facts/types.ts';

export const rust: Language = {
  name: 'Rust',
  extensions: ['.rs'],
  family: 'rust',
  overridesExactly: true,
  marksTests: true,
  internalSignature: /^pub ?\(/,
  testPaths: /(^|\/)tests(\/.*)?\.rs$/,
  loadExtractor: async () => (await import('./extract.ts')).loadExtractor(),
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};
