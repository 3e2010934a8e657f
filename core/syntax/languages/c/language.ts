import type { Language } from '../../facts/types.ts';
import { HEADER_EXTENSIONS } from './headers.ts';

/** One language, because a `.h` file may be either. */
export const cAndCpp: Language = {
  name: 'C/C++',
  extensions: ['.c', '.cc', '.cpp', '.cxx', '.c++', ...HEADER_EXTENSIONS],
  family: 'c',
  loadExtractor: async () => (await import('./extractor.ts')).loadCExtractor(),
  loadResolver: async () => (await import('./resolver.ts')).createCResolver,
};
