import type { ExportNamedDeclaration, ImportDeclaration, Node, Program } from 'oxc-parser';
import type { Import, ImportedName } from '../../facts/types.ts';
import { membersUsed } from './bindings.ts';
import { simpleName } from './members.ts';
import type { SourceFile } from './source-file.ts';
import type { Declared } from './symbols.ts';
import { indexAt } from './tokens.ts';

interface Part {
  names: ImportedName[];
  typeOnly: boolean;
  reexport: boolean;
}

const named = (name: string, as: string): ImportedName => (name === as ? { name } : { name, as });

/** One import for each mix of traits among a statement's names. */
function groupParts(specifier: string, line: number, parts: readonly Part[]): Import[] {
  const imports = new Map<string, Import>();
  for (const { names, typeOnly, reexport } of parts) {
    const key = `${typeOnly} ${reexport}`;
    const group = imports.get(key) ?? {
      specifier,
      line,
      names: [],
      ...(typeOnly && { typeOnly }),
      ...(reexport && { reexport }),
    };
    imports.set(key, group);
    group.names.push(...names);
  }
  return [...imports.values()];
}

function importedParts(file: SourceFile, node: ImportDeclaration, exports: Declared['exports']): Part[] {
  const isType = node.importKind === 'type';
  if (node.specifiers.length === 0) return [{ names: [], typeOnly: isType, reexport: false }];
  return node.specifiers.flatMap((specifier) => {
    const local = specifier.local.name;
    const typeOnly = isType || (specifier.type === 'ImportSpecifier' && specifier.importKind === 'type');
    const whole = specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
    const name = specifier.type === 'ImportSpecifier' ? (simpleName(specifier.imported) ?? local) : whole;
    const names =
      name === '*' ? membersUsed(file, indexAt(file.tokens, specifier.local.start)) : [named(name, local)];
    const used = { names, typeOnly, reexport: false };
    const exportedAs = exports.get(local);
    if (!exportedAs) return [used];
    const passedOn = { names: exportedAs.map((as) => named(name, as)), typeOnly, reexport: true };
    return file.findMentions(local).length > 1 + exportedAs.length ? [used, passedOn] : [passedOn];
  });
}

function reexportedParts(node: ExportNamedDeclaration): Part[] {
  const isType = node.exportKind === 'type';
  if (node.specifiers.length === 0) return [{ names: [], typeOnly: isType, reexport: false }];
  return node.specifiers.map(({ local, exported, exportKind }) => ({
    names: [named(simpleName(local) ?? '', simpleName(exported) ?? '')],
    typeOnly: isType || exportKind === 'type',
    reexport: true,
  }));
}

function readImports(file: SourceFile, node: Node, exports: Declared['exports']): Import[] {
  const from = (specifier: string, parts: Part[]): Import[] =>
    groupParts(specifier, file.findLine(node.start), parts);
  switch (node.type) {
    case 'ImportDeclaration':
      return from(node.source.value, importedParts(file, node, exports));
    case 'ExportNamedDeclaration':
      return node.source ? from(node.source.value, reexportedParts(node)) : [];
    case 'ExportAllDeclaration': {
      const names = [named('*', simpleName(node.exported) ?? '*')];
      return from(node.source.value, [{ names, typeOnly: node.exportKind === 'type', reexport: true }]);
    }
    case 'TSModuleDeclaration': {
      if (node.id.type !== 'Literal') return [];
      const inner = (node.body?.body ?? []).flatMap((statement) => readImports(file, statement, new Map()));
      const augmented = node.id.value.startsWith('.')
        ? from(node.id.value, [{ names: [], typeOnly: true, reexport: false }])
        : [];
      return [...augmented, ...inner.map(({ reexport: _, ...rest }) => ({ ...rest, typeOnly: true }))];
    }
    default:
      return [];
  }
}

/** `import` and `export … from` statements. */
export function staticImports(
  file: SourceFile,
  statements: Program['body'],
  { exports }: Declared,
): Import[] {
  return statements.flatMap((statement) => readImports(file, statement, exports));
}
