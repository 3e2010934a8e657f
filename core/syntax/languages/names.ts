// Languages as a project's profile names them. These are finer than a `Language`, which one parser reads whole.
import { extName } from '../../base/text/path.ts';
import type { Ecosystem } from '../../source/modules/types.ts';

const EXTENSIONS: Record<string, string> = {
  typescript: 'ts tsx mts cts',
  javascript: 'js jsx mjs cjs',
  python: 'py pyi pyx',
  go: 'go',
  rust: 'rs',
  java: 'java',
  kotlin: 'kt',
  scala: 'scala',
  csharp: 'cs',
  fsharp: 'fs',
  c: 'c',
  cpp: 'cc cpp cxx hpp',
  ruby: 'rb',
  php: 'php',
  swift: 'swift',
  dart: 'dart',
  elixir: 'ex',
};

export const LANGUAGE_NAMES = Object.keys(EXTENSIONS);

/** Where a project needs no package file: the file that lists its dependencies, and what installs those. */
export const DEPENDENCY_LISTS: Record<string, { file: string; ecosystem: Ecosystem; manager: string }> = {
  python: { file: 'requirements.txt', ecosystem: 'python', manager: 'pip' },
};

export const nameLanguage = (path: string): string | undefined =>
  LANGUAGE_NAMES.find((name) => EXTENSIONS[name]?.split(' ').includes(extName(path).slice(1)));
