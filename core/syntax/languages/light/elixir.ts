import { dirName, findUpwards, inFolder } from '../../../base/text/path.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { dottedChain, References, startsUpper } from '../braces/references.ts';
import type { FoundImport, Linking, Syntax } from './description.ts';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const closeSigil = ([, opener = '']: RegExpExecArray): string => CLOSERS[opener] ?? opener;

function readDirective({ form, module = '', list, as }: Record<string, string | undefined>): FoundImport[] {
  const modules = list?.match(/[\w.]+/g)?.map((name) => `${module}.${name}`) ?? [module];
  return modules.map((specifier) => {
    const alias = as ?? (form === 'alias' ? specifier.split('.').at(-1) : undefined);
    return { specifier, form, names: alias ? [{ name: '*', as: alias }] : [] };
  });
}

/** Spells each module in full, through `alias` and `__MODULE__`, followed by the function that is called on it. */
function scanModules(tokens: Tokens, file: FileState): References {
  const modules = file.symbols.filter(
    ({ kind, parent }) => !parent && (kind === 'class' || kind === 'interface'),
  );
  const aliases = new Map<string, string>();
  const expand = (name: string, line: number): string =>
    name.replace(/^\w+/, (head) =>
      head === '__MODULE__'
        ? (modules.findLast((module) => module.line <= line && line <= module.endLine)?.name ?? head)
        : (aliases.get(head) ?? head),
    );
  const references = new References();
  for (const entry of file.imports) {
    entry.specifier = expand(entry.specifier, entry.line);
    const alias = entry.names[0]?.as;
    if (alias) aliases.set(alias, entry.specifier);
    references.add(entry.specifier, entry.line);
  }
  const imported = file.imports.filter(({ form }) => form === 'import');
  for (let at = 0; at < tokens.count; at++) {
    if (!tokens.isWord(at) || file.inert[at] || tokens.is(at - 1, '.')) continue;
    const [word, line] = [tokens.text(at), tokens.line(at)];
    if (startsUpper(word) || word === '__MODULE__') {
      const chain = dottedChain(tokens, at);
      const mark = /^[?!]/.exec(tokens.source.charAt(tokens.end(at + chain.length * 2 - 2)))?.[0] ?? '';
      references.add(expand(chain.join('.'), line) + mark, line);
    } else if (imported.length > 0 && tokens.is(at + 1, '(') && !file.declared.has(word))
      for (const { specifier } of imported.slice(0, 8)) references.add(`${specifier}.${word}`, line);
  }
  file.doc = modules.toSorted((a, b) => b.endLine - b.line - (a.endLine - a.line))[0]?.doc;
  return references;
}

export const syntax: Syntax = {
  lineComment: '#',
  literalStarts: `"'~?`,
  literals: [
    { open: /~[A-Z][A-Z\d]*("""|''')/y, close: ([, quote]) => new RegExp(`\\n[ \\t]*${quote}`, 'g') },
    { open: /~[A-Z][A-Z\d]*([/|"'([{<])/y, close: closeSigil },
    { open: /(?:~[a-z]|(?=["']))("""|'''|[/|"'([{<])/y, close: closeSigil, holes: ['#{'] },
    { open: /(?<![\w?])\?\\?[\s\S]/y },
  ],
  blockWords: { open: ['do', 'fn'], close: ['end'] },
  statements: 'line',
  bodyStarts: ['do', 'when', ','],
  declarations: [
    { kind: 'class', pattern: /defmodule\s+(?:__MODULE__\.)?(?<name>[A-Z][\w.]*)/ },
    { kind: 'interface', pattern: /defprotocol\s+(?<name>[A-Z][\w.]*)/ },
    { kind: 'function', pattern: /def(?:p|delegate|n|np)?\s+(?!unquote)(?<name>[a-z_]\w*[?!]?)/ },
    { kind: 'macro', pattern: /def(?:macro|guard)p?\s+(?!unquote)(?<name>[a-z_]\w*[?!]?)/ },
    { kind: 'function', pattern: /@(?:macro)?callback\s+(?<name>[a-z_]\w*[?!]?)/ },
    { kind: 'extension', pattern: /defimpl\s+(?<name>[A-Z][\w.]*)/ },
    { kind: 'block', pattern: /(?:if|unless)\b(?=[^,\n]*\bdo\n)/ },
  ],
  hasClauses: true,
  qualifiesTypes: true,
  docAttribute: /@(?<own>module)?doc\s+/y,
  isPrivate: (_name, lead) => /^def\w*p\s/.test(lead),
  imports: [
    {
      keywords: ['alias', 'import', 'require', 'use'],
      pattern: /(?<form>\w+)[ (](?<module>[A-Z_]\w*(?:\.\w+)*)(?:\.\{(?<list>[^{}]*)\}|,\s*as: (?<as>\w+))?/y,
      read: readDirective,
    },
  ],
  envRead: /\bSystem\.(?:get_env|fetch_env!?)\(\s*"(\w+)"/g,
  isEntry: ({ signature }) => /^def start\(_?\w*type, /.test(signature),
  finish: scanModules,
};

export const linking: Linking = {
  locate(tree, path, { specifier }, declarers) {
    if (declarers(specifier).length > 0) return undefined;
    // By custom a package's modules start with its name: `Phoenix.LiveView` is in `phoenix_live_view`.
    const parts = specifier.split('.').map((part) => part.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase());
    const folder = findUpwards(dirName(path), (above) => tree.has(inFolder(above, 'mix.exs'))) ?? '';
    const project = tree.text(inFolder(folder, 'mix.exs')) ?? '';
    const names = [parts.slice(0, 2).join('_'), parts[0] ?? ''];
    const external = names.find((name) => project.includes(`{:${name},`));
    return external ? { external } : undefined;
  },
  sees: ({ path }, other) => !/(?:^|\/)test\//.test(other) || /(?:^|\/|_)test\//.test(path),
  qualifiesTypes: true,
};
