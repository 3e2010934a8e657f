import { extName } from '../../core/base/text/path.ts';
import { findLanguage } from '../../core/syntax/languages/index.ts';
import { codebaseOf } from './codebase.ts';

const extractors = new Map();

export async function parsed(path: string, source: string) {
  const language = findLanguage(path);
  if (!extractors.has(language)) extractors.set(language, await language.loadExtractor());
  return extractors.get(language)(source, extName(path));
}

/** One line for each symbol: `+` if other files may use it, its kind, its name and its signature. */
export function outline(facts) {
  return facts.symbols.map(
    ({ exported, kind, parent, name, signature }) =>
      `${exported ? '+' : '-'} ${kind} ${parent ? `${parent}.` : ''}${name}: ${signature}`,
  );
}

/** Links a repository, and gives for any file the names that it uses from each of its targets. */
export async function linked(files: Record<string, string>) {
  const codebase = await codebaseOf(files);
  return (path: string) => {
    const { links, external, broken } = codebase.files.get(path);
    return {
      uses: Object.fromEntries(links.map(({ to, names }) => [to, names.map(({ name }) => name).join(' ')])),
      external,
      broken: broken.map(({ specifier }) => specifier),
    };
  };
}
