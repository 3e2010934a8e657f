import { createPackageModules } from '../../uses/packages.ts';
import type { NameRules, UseSyntax } from '../../uses/types.ts';
import { JAVA_PRELUDE } from './java-prelude.ts';

const WIDENING = ['byte', 'short', 'int', 'long', 'float', 'double'];
const BOXES = ['Byte', 'Short', 'Integer', 'Long', 'Float', 'Double'];
const SHARED = ['Comparable', 'Serializable'];

const rules: NameRules = {
  createModules: createPackageModules,
  prelude: { source: JAVA_PRELUDE, extension: '.java' },
  hasImplicitSelf: true,
  separatesMethods: true,
  hasOverloads: true,
  conversions: {
    ...Object.fromEntries(
      WIDENING.flatMap((name, at) => [
        [name, [...WIDENING.slice(at + 1), BOXES[at], 'Number', ...SHARED]],
        [BOXES[at], ['Number', ...SHARED, ...WIDENING.slice(at)]],
      ]),
    ),
    char: [...WIDENING.slice(2), 'Character', ...SHARED],
    Character: [...SHARED, 'char', ...WIDENING.slice(2)],
    boolean: ['Boolean', ...SHARED],
    Boolean: [...SHARED, 'boolean'],
    String: ['CharSequence', ...SHARED],
    Class: ['Type', 'Serializable', 'AnnotatedElement'],
    Array: ['Serializable', 'Cloneable'],
    Object: ['*'],
    null: [...BOXES, 'Character', 'Boolean', 'String', 'Class', 'Array'],
  },
};

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./java-use-syntax.ts')).JAVA, rules);
  },
};
