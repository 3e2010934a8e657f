import { baseName, dirName, joinPath } from '../../../base/text/path.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { nearest } from '../braces/links.ts';
import { References } from '../braces/references.ts';
import type { Linking, Syntax } from './description.ts';
import { listCodeLines, readOpeningComment } from './extractor.ts';

const HOLES = ['${', '$('];
const COMMAND =
  /(?<=(?:^|[;&|({`!]|\b(?:then|do|else|if|while|until|run))[ \t]{0,40})[A-Za-z_][\w:.-]*(?![\w:.=(/-])/gm;
const SOURCED = /(?<=^|[;&|{]|\bthen|\bdo)[ \t]*(?<word>source|\\?\.|load)[ \t]+(?<path>[^\n;&|#]{1,300})/gm;
const SCRIPT = /[\w./-]{1,200}\.(?:ba|z)?sh\b/g;

/** What is written out at the end of a path: `lib/a.sh` of `"$(dirname "$0")/lib/a.sh"`. */
const readKnownEnd = (path: string): string =>
  path
    .replace(/["']/g, '')
    .replace(/^.*(?:[)}`]|\$\w+)/, '')
    .replace(/^\//, '')
    .split(/\s/, 1)[0] ?? '';

/** Commands are not made of tokens, so they are read from the text, without its comments and here-documents. */
function scanCommands(tokens: Tokens, file: FileState): References {
  const references = new References();
  for (const { text: whole, line } of listCodeLines(tokens)) {
    const text = whole.slice(0, 2000).replace(/\s#.*/, '');
    for (const [name] of text.matchAll(COMMAND)) if (!file.declared.has(name)) references.add(name, line);
    const sourced = Array.from(text.matchAll(SOURCED), ({ groups }) => readKnownEnd(groups?.path ?? ''));
    const run = sourced.length > 0 || /\b(?:echo|printf)\b/.test(text) ? [] : (text.match(SCRIPT) ?? []);
    for (const specifier of sourced.filter(Boolean)) file.imports.push({ specifier, line, names: [] });
    for (const path of run)
      file.imports.push({
        specifier: path.replace(/^(?:[A-Z_\d]*\/)+/, ''),
        line,
        names: [],
        lazy: true,
        form: 'run',
      });
  }
  return references;
}

export const syntax: Syntax = {
  lineComment: '#',
  literalStarts: `"'\\$<#\``,
  literals: [
    { open: /\\[^\n]|(?<![\s;&|(]|^)#/y },
    { open: /\$'/y, close: () => "'" },
    { open: /'/y, close: () => "'", isRaw: true },
    { open: /["`]/y, close: ([quote]) => quote, holes: HOLES },
    { open: /\$\{/y, close: () => '}', holes: HOLES },
    {
      open: /(?<!<|\(\([^)\n]{0,80})<<-?[ \t]*["'\\]?([A-Za-z_][\w-]*)/y,
      close: ([, label]) => new RegExp(`\\n[ \\t]*${label}(?=[\\n)]|$)`, 'g'),
    },
  ],
  looseBrackets: '()[]',
  statements: 'line',
  bodyStarts: [],
  declarations: [
    { kind: 'function', pattern: /function[ \t]+(?<name>[\w:.-]+)(?:[ \t]*\(\))?/ },
    { kind: 'function', pattern: /(?<name>[\w:.-]+)[ \t]*\([ \t]*\)/ },
  ],
  isPrivate: (name) => name.startsWith('_'),
  imports: [],
  // Any variable could be the script's own; one that is given a default, or demanded, comes from outside.
  envRead: /\$\{([A-Z][A-Z\d_]+):?[-=?]/g,
  setsVariable: (source, name) => new RegExp(`(?:^|\\s)${name}=(?!["']?\\$\\{?${name}\\b)`).test(source),
  layoutMatters: /^/,
  finish(tokens, file) {
    file.doc = readOpeningComment(tokens, file);
    return scanCommands(tokens, file);
  },
};

export const linking: Linking = {
  locate(tree, path, { specifier, form }) {
    const endings =
      form === 'run' || /\.\w+$/.test(specifier) ? [specifier] : [specifier, `${specifier}.bash`];
    const beside = endings.map((ending) => joinPath(dirName(path), ending) ?? '').find(tree.has);
    const elsewhere = endings.flatMap((ending) =>
      tree
        .named(baseName(ending))
        .filter((file) => `/${file}`.endsWith(`/${ending.replace(/^(?:\.\.?\/)+/, '')}`)),
    );
    const [file, rival] = beside ? [beside] : nearest(path, elsewhere);
    return file && !rival ? { file } : undefined;
  },
  // A library's functions are in scope wherever some caller has sourced it. One word could be any program.
  sees: ({ path }, other, name) =>
    /\w(?:[_-]|::)\w/.test(name) &&
    !/fixtures?\//.test(other) &&
    (!/(?:^|\/)tests?\//.test(other) || /(?:^|\/)tests?\//.test(path)),
};
