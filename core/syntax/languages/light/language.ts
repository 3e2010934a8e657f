import type { Language } from '../../facts/types.ts';
import { java } from '../jvm/language.ts';
import type { Linking, Syntax } from './description.ts';

type Traits = Omit<Language, 'loadExtractor' | 'loadResolver' | 'family'>;

/** A language whose description has no `linking` is linked with Java. */
function describe(
  traits: Traits,
  load: () => Promise<{ syntax: Syntax; linking?: Linking }>,
  family = traits.name.toLowerCase(),
): Language {
  return {
    ...traits,
    family,
    isLight: true,
    loadExtractor: async () => (await import('./extractor.ts')).createLightExtractor((await load()).syntax),
    async loadResolver() {
      const { linking } = await load();
      return linking ? (await import('./resolver.ts')).createLightResolver(linking) : java.loadResolver();
    },
  };
}

export const lightLanguages: readonly Language[] = [
  describe({ name: 'Swift', extensions: ['.swift'] }, () => import('./swift.ts')),
  describe({ name: 'Dart', extensions: ['.dart'] }, () => import('./dart.ts')),
  describe({ name: 'Scala', extensions: ['.scala'] }, () => import('./scala.ts'), java.family),
  describe(
    {
      name: 'Elixir',
      extensions: ['.ex', '.exs'],
      compoundName: /\b[A-Z]\w*(?:\.[A-Z]\w*)+|\b\w+[?!](?!=)/g,
    },
    () => import('./elixir.ts'),
  ),
  describe({ name: 'Lua', extensions: ['.lua'], runsOnImport: true }, () => import('./lua.ts')),
  describe(
    { name: 'Shell', extensions: ['.sh', '.bash', '.zsh', '.bats'], compoundName: /\b\w+(?:(?:-|::?)\w+)+/g },
    () => import('./shell.ts'),
  ),
];
