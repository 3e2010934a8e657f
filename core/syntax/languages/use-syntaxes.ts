import type { Language } from '../facts/types.ts';
import type { UseSyntax } from '../uses/types.ts';

/** By a language's name, or else its family. The uses of one that is not listed are found by name only. */
const LOADERS: Readonly<Record<string, () => Promise<UseSyntax>>> = {
  javascript: async () => (await import('./javascript/uses.ts')).syntax,
  python: async () => (await import('./python/uses.ts')).syntax,
  go: async () => (await import('./go/uses.ts')).syntax,
  Java: async () => (await import('./jvm/java-uses.ts')).syntax,
  Kotlin: async () => (await import('./jvm/kotlin-uses.ts')).syntax,
  'C#': async () => (await import('./csharp/uses.ts')).syntax,
  c: async () => (await import('./c/uses.ts')).syntax,
  php: async () => (await import('./php/uses.ts')).syntax,
  ruby: async () => (await import('./ruby/uses.ts')).syntax,
  rust: async () => (await import('./rust/uses.ts')).syntax,
};

export async function loadUseSyntax({ name, family }: Language): Promise<UseSyntax | undefined> {
  return (LOADERS[name] ?? LOADERS[family])?.();
}
