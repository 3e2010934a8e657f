import type { Language } from '../../facts/types.ts';
import { listAccessorNames } from './accessors.ts';

const loadResolver: Language['loadResolver'] = async () => (await import('./resolver.ts')).createJvmResolver;

export const java: Language = {
  name: 'Java',
  extensions: ['.java'],
  family: 'jvm',
  listAccessorNames,
  overridesExactly: true,
  nestsPackages: true,
  loadExtractor: async () => (await import('./java.ts')).loadJavaExtractor(),
  loadResolver,
};

export const kotlin: Language = {
  name: 'Kotlin',
  extensions: ['.kt', '.kts'],
  family: 'jvm',
  listAccessorNames,
  overridesExactly: true,
  loadExtractor: async () => (await import('./kotlin.ts')).loadKotlinExtractor(),
  loadResolver,
};
