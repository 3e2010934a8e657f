// Scala is linked by the resolver of Java and Kotlin, so that the three see each other.
import { compose } from '../../../base/text/compose.ts';
import { scanJvmReferences } from '../jvm/names.ts';
import type { FoundImport, Syntax } from './description.ts';

const NAME = /(?<name>\w+(?:(?<=_)[=!?+*<>-]+)?|`[^`\n]+`|[^\s\w([]+)/;

/** `a.b.{C, D => E}`, `a.b._`, and Scala 3's `a.b.*` and `a.b.C as D`. */
function readImport({ path = '', list, last = '' }: Record<string, string | undefined>): FoundImport[] {
  const specifier = path.replace(/^_root_\.|\.$|`/g, '');
  return (list ?? last).split(',').flatMap((selector) => {
    const [name = '', as] = selector.trim().split(/\s*=>\s*|\s+as\s+/);
    if (!name || as === '_') return [];
    return [{ specifier, names: [{ name: /^(?:_|given)$/.test(name) ? '*' : name, ...(as && { as }) }] }];
  });
}

export const syntax: Syntax = {
  lineComment: '//',
  blockComment: 'nested',
  literalStarts: `"'\``,
  literals: [
    { open: /"""/y, close: () => /"{3,}/g },
    { open: /(?<=\w)"/y, close: () => '"', holes: ['${'] },
    { open: /"/y, close: () => '"' },
    { open: /'(?:[^\\\n]|\\u\w{4}|\\.)'|`[^`\n]+`/y },
  ],
  statements: 'indentation',
  bodyStarts: ['{', '='],
  hasAnnotations: true,
  modifiers:
    'private protected override final sealed abstract implicit lazy case inline opaque open transparent infix'.split(
      ' ',
    ),
  declarations: [
    { kind: 'function', pattern: compose()`def\s+${NAME}` },
    { kind: 'variable', pattern: compose()`va[lr]\s+${NAME}` },
    { kind: 'variable', pattern: /given\s+(?<name>[a-z]\w*)/ },
    { kind: 'class', pattern: compose()`(?:class|object)\s+${NAME}` },
    { kind: 'trait', pattern: compose()`trait\s+${NAME}` },
    { kind: 'enum', pattern: compose()`enum\s+${NAME}` },
    { kind: 'type', pattern: compose()`type\s+${NAME}` },
    { kind: 'constant', pattern: /case\s+(?<name>[A-Z]\w*)/, isList: true },
    { kind: 'block', pattern: /package\s+(?:object\s+)?[\w.]+|extension(?=\s*[([])/ },
  ],
  isPrivate: (_name, lead) => /\bprivate(?:\[this\])?\s/.test(lead),
  imports: [
    {
      keywords: ['import'],
      pattern: /import\s+(?<path>(?:[\w`]+\.)+)(?:\{(?<list>[^{}]*)\}|(?<last>[\w*]+(?: as \w+)?))/y,
      read: readImport,
    },
    {
      keywords: ['package'],
      pattern: /package[ \t]+(?:object[ \t]+)?(?<path>[\w.]+)/y,
      read: ({ path = '' }) => [{ specifier: path, form: 'package', names: [{ name: '*' }] }],
    },
  ],
  envRead: /(?:\bgetenv|\bsys\.env(?:\.get(?:OrElse)?)?)\(\s*"(\w+)"/g,
  layoutMatters: /^ *(?:\w+ ){0,3}(?:class|object|trait|enum|given) .*:$|\b(?:then|match|do)$/m,
  isEntry: ({ name, kind, bases, decorators }) =>
    (name === 'main' && kind === 'method') ||
    [...(bases ?? []), ...(decorators ?? [])].some((word) => /^(?:main|(?:IO)?App)$/.test(word)),
  finish(tokens, file) {
    // Each of several package clauses opens its package, and together they name the file's.
    const clauses = file.imports.filter(({ form }) => form === 'package');
    for (const clause of clauses) {
      file.namespace = file.namespace ? `${file.namespace}.${clause.specifier}` : clause.specifier;
      clause.specifier = file.namespace;
    }
    file.imports = file.imports.filter((entry) => entry !== clauses.at(-1));
    // An import from a value or from an imported name, as in `import config._`, names no package.
    const isLocal = (head: string): boolean =>
      /^[A-Z]/.test(head) || (file.declared.has(head) && !file.namespace?.startsWith(head));
    file.imports = file.imports.filter(({ specifier }) => !isLocal(specifier.split('.', 1)[0] ?? ''));
    return scanJvmReferences(tokens, file, true);
  },
};
