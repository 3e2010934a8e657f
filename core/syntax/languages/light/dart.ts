import { compose } from '../../../base/text/compose.ts';
import { dirName, inFolder, joinPath } from '../../../base/text/path.ts';
import { readYamlDocuments } from '../../../base/text/yaml.ts';
import { findValue } from '../../../source/packages/reader.ts';
import { textQuery } from '../../../source/snapshot/tree.ts';
import { nearest } from '../braces/links.ts';
import type { FoundImport, Linking, Syntax } from './description.ts';

const NAME = /[\w$]+/;
const GENERICS = /(?:<[^;=]{0,300}?>)?/;
const PARAMETERS = /\((?:[^()]|\([^()]{0,200}\)){0,400}\)/;
const FUNCTION_TYPE = compose()`(?:\s+Function${GENERICS}${PARAMETERS}\??)?`; // … Function(int)?
const TYPE = compose()`(?:(?:[\w$.]+${GENERICS}|${PARAMETERS})\??${FUNCTION_TYPE}\s+)?`;

function readDirective({ keyword, uri = '', rest = '' }: Record<string, string | undefined>): FoundImport[] {
  const as = /\bas\s+([\w$]+)/.exec(rest)?.[1];
  const shown = /\bshow\s+([\w$]+(?:\s*,\s*[\w$]+)*)/.exec(rest)?.[1]?.split(/\s*,\s*/);
  const names = as || !shown ? [{ name: '*', ...(as && { as }) }] : shown.map((name) => ({ name }));
  const form = keyword?.startsWith('part') ? keyword.replace(/\s+/, ' ') : undefined;
  const traits = {
    ...(form && { form }),
    ...((keyword === 'export' || keyword === 'part') && { reexport: true }),
    ...(/\bdeferred\b/.test(rest) && { lazy: true }),
  };
  // `if (dart.library.io) 'io.dart'` names a file for another platform.
  const variants = Array.from(rest.matchAll(/\)\s*['"]([^'"]+)/g), ([, variant = '']) => variant);
  return [uri, ...variants].map((specifier) => ({ specifier, names, ...traits }));
}

export const syntax: Syntax = {
  lineComment: '//',
  blockComment: 'nested',
  literalStarts: `"'`,
  literals: [
    { open: /(?<=\br)(?:"""|'''|["'])/y, close: ([quote]) => quote, isRaw: true },
    { open: /"""|'''|["']/y, close: ([quote]) => quote, holes: ['${'] },
  ],
  statements: 'semicolon',
  bodyStarts: ['{', '=', ':', 'async', 'sync'],
  hasAnnotations: true,
  modifiers:
    'abstract base final interface sealed mixin static const late external factory covariant var'.split(' '),
  declarations: [
    { kind: 'constant', pattern: compose()`(?<name>${NAME})`, isList: true, opens: 'enum' },
    { kind: 'nothing', pattern: /(?:library|part|import|export)\b(?!\s*[(<=])/ },
    { kind: 'class', pattern: compose()`(?:class|extension\s+type(?:\s+const)?)\s+(?<name>${NAME})` },
    { kind: 'trait', pattern: compose()`mixin\s+(?!class\b)(?<name>${NAME})` },
    { kind: 'enum', pattern: compose()`enum\s+(?<name>${NAME})` },
    { kind: 'extension', pattern: compose()`extension${GENERICS}\s+on\s+(?<name>${NAME})` },
    { kind: 'class', pattern: compose()`extension\s+(?<name>${NAME})` },
    { kind: 'type', pattern: compose()`typedef\s+${TYPE}(?<name>${NAME})${GENERICS}\s*[=(]` },
    { kind: 'variable', pattern: compose()`${TYPE}get\s+(?<name>${NAME})` },
    { kind: 'function', pattern: compose()`${TYPE}operator\s*(?<name>[^\s\w(]+)` },
    { kind: 'function', pattern: compose()`${TYPE}(?:set\s+)?(?!Function\b)(?<name>[\w$.]+)${GENERICS}\(` },
    { kind: 'variable', pattern: compose()`${TYPE}(?<name>${NAME})\s*[=;,]` },
  ],
  isPrivate: (name) => /(?:^|\.)_/.test(name),
  imports: [
    {
      keywords: ['import', 'export', 'part'],
      pattern: /(?<keyword>import|export|part\s+of|part)\s+['"](?<uri>[^'"\n]+)['"](?<rest>[^;]{0,2000})/y,
      read: readDirective,
    },
  ],
  envRead: /(?:\benvironment\[|\.fromEnvironment\(\s*)['"](\w+)['"]/g,
  isEntry: ({ name, parent }) => name === 'main' && !parent,
};

const readPackageName = textQuery('pubName', (text) => String(findValue(readYamlDocuments(text)[0], 'name')));

export const linking: Linking = {
  locate(tree, path, { specifier }) {
    const [, name, inLibrary = ''] = /^package:(\w+)\/(.*)/.exec(specifier) ?? [];
    if (!name && specifier.includes(':')) return undefined;
    const named = name
      ? tree.named('pubspec.yaml').filter((file) => readPackageName(tree, file) === name)
      : [];
    const [manifest] = nearest(path, named);
    if (name && !manifest) return { external: name };
    const file = manifest
      ? joinPath(inFolder(dirName(manifest), 'lib'), inLibrary)
      : joinPath(dirName(path), specifier);
    if (file === undefined) return undefined;
    if (tree.has(file)) return { file };
    // Generators write `a.g.dart` and the like, which are often left out of git.
    const mayBeBuilt = /\.\w+\.dart$|gen|l10n|localizations|config|options|env|secret/.test(specifier);
    return mayBeBuilt || !tree.hasFolder(dirName(file)) ? undefined : 'broken';
  },
};
