import type { Language } from '../../facts/types.ts';

const shared: Omit<Language, 'name' | 'extensions'> = {
  family: 'javascript',
  isNative: true,
  runsOnImport: true,
  isReachedByExportsOnly: true,
  declaresPublicFiles: true,
  preface: 'overloads',
  loadExtractor: async () => (await import('./extract.ts')).extract,
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};

export const javascriptLanguages: readonly Language[] = [
  { name: 'TypeScript', extensions: ['.ts', '.tsx', '.mts', '.cts'], erasesTypeImports: true, ...shared },
  { name: 'JavaScript', extensions: ['.js', '.jsx', '.mjs', '.cjs'], ...shared },
  { name: 'Vue', extensions: ['.vue'], hasTemplate: true, ...shared },
  { name: 'Svelte', extensions: ['.svelte'], hasTemplate: true, ...shared },
];
