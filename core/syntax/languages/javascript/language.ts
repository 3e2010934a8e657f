import { dirName, isInside } from '../../../base/text/path.ts';
import type { Language } from '../../facts/types.ts';

const NUXT_IMPORTS = /(?:^|\/)(?:composables|utils|stores|shared\/types)\//;

const shared: Omit<Language, 'name' | 'extensions'> = {
  family: 'javascript',
  isNative: true,
  runsOnImport: true,
  isReachedByExportsOnly: true,
  declaresPublicFiles: true,
  isAutoImported: (path, tree) =>
    NUXT_IMPORTS.test(path) &&
    ['ts', 'js', 'mjs'].some((extension) =>
      tree.named(`nuxt.config.${extension}`).some((config) => isInside(dirName(config), path)),
    ),
  preface: 'overloads',
  loadExtractor: async () => (await import('./extract.ts')).extract,
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};

export const javascriptLanguages: readonly Language[] = [
  { name: 'TypeScript', extensions: ['.ts', '.tsx', '.mts', '.cts'], erasesTypeImports: true, ...shared },
  { name: 'JavaScript', extensions: ['.js', '.jsx', '.mjs', '.cjs'], toleratesArguments: 'any', ...shared },
  { name: 'Vue', extensions: ['.vue'], hasTemplate: true, toleratesArguments: 'any', ...shared },
  { name: 'Svelte', extensions: ['.svelte'], hasTemplate: true, toleratesArguments: 'any', ...shared },
  { name: 'Astro', extensions: ['.astro'], hasTemplate: true, toleratesArguments: 'any', ...shared },
];
