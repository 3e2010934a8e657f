import type { Language } from '../../facts/types.ts';

const loaders: Omit<Language, 'name' | 'extensions'> = {
  family: 'javascript',
  isNative: true,
  loadExtractor: async () => (await import('./extract.ts')).extract,
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};

export const javascriptLanguages: readonly Language[] = [
  { name: 'TypeScript', extensions: ['.ts', '.tsx', '.mts', '.cts'], ...loaders },
  { name: 'JavaScript', extensions: ['.js', '.jsx', '.mjs', '.cjs'], ...loaders },
  { name: 'Vue', extensions: ['.vue'], ...loaders },
  { name: 'Svelte', extensions: ['.svelte'], ...loaders },
];
