// Imports and exports, in ES modules and in CommonJS.
import type { AssignmentExpression, ModuleExportName, Node } from 'oxc-parser';
import { type Term, WHOLE_MODULE } from '../../../uses/types.ts';
import { defineValue } from './declarations.ts';
import type { Handlers, ScriptWalker } from './walk.ts';

const spell = (name: ModuleExportName): string => (name.type === 'Literal' ? name.value : name.name);

function addExport(walker: ScriptWalker, name: string, value: Term): void {
  walker.isModule = true;
  if (walker.scope === 0) walker.exports.push([name, value]);
}

/** A value that has no name of its own is defined under the one that it is exported by. */
function exportValue(walker: ScriptWalker, exported: string, value: Node, offset: number): Term {
  if (value.type === 'Identifier') {
    const use = walker.name(value.name, value.start, 'import');
    addExport(walker, exported, use);
    return use;
  }
  const isWhole = exported === WHOLE_MODULE;
  const ownName =
    'id' in value && value.id?.type === 'Identifier' && (isWhole || exported === 'default')
      ? value.id.name
      : undefined;
  const name = ownName ?? (isWhole ? 'default' : exported);
  if (value.type.endsWith('Declaration') || value.type === 'TSDeclareFunction') {
    walker.read(value);
    addExport(walker, exported, ['name', name]);
    return null;
  }
  const isTaken = walker.findDefined(name) !== undefined;
  const isObject = isWhole && (value.type === 'ObjectExpression' || value.type === 'AssignmentExpression');
  const term = isTaken || isObject ? walker.read(value) : defineValue(walker, name, offset, value);
  addExport(walker, exported, isTaken || isObject ? term : ['name', name]);
  return term;
}

/** Undefined for an assignment that is no export. */
export function readCommonExport(
  { left, right }: AssignmentExpression,
  walker: ScriptWalker,
): Term | undefined {
  if (left.type !== 'MemberExpression' || walker.scope > 0) return undefined;
  const target = walker.source.slice(left.start, left.end);
  const name =
    target === 'module.exports' ? WHOLE_MODULE : /^(?:module\.)?exports\.([\w$]+)$/.exec(target)?.[1];
  if (name === undefined) return undefined;
  return right.type === 'UnaryExpression' ? null : exportValue(walker, name, right, left.property.start);
}

export const MODULES: Handlers = {
  ImportDeclaration({ source, specifiers }, walker) {
    const module: Term = ['module', source.value];
    walker.isModule = true;
    for (const specifier of specifiers) {
      const { name, start } = specifier.local;
      if (specifier.type === 'ImportNamespaceSpecifier')
        walker.define(name, 'import', start, { type: module });
      else if (specifier.type === 'ImportDefaultSpecifier') walker.importName(module, 'default', start, name);
      else walker.importName(module, spell(specifier.imported), specifier.imported.start, name);
    }
  },
  TSImportEqualsDeclaration({ id, moduleReference: target }, walker) {
    const type: Term =
      target.type === 'TSExternalModuleReference'
        ? ['member', ['module', target.expression.value], WHOLE_MODULE]
        : walker.read(target);
    walker.define(id.name, 'import', id.start, { type });
  },
  ExportNamedDeclaration({ declaration, specifiers, source }, walker) {
    walker.isModule = true;
    const first = walker.file.definitions.length;
    walker.read(declaration);
    for (const { name, scope } of walker.file.definitions.slice(first))
      if (name && scope === 0) addExport(walker, name, ['name', name]);
    for (const { local, exported } of specifiers) {
      const use = source
        ? walker.member(['module', source.value], spell(local), local.start, 'import')
        : walker.name(spell(local), local.start, 'import');
      addExport(walker, spell(exported), use);
    }
  },
  ExportAllDeclaration({ source, exported }, walker) {
    walker.isModule = true;
    if (exported) addExport(walker, spell(exported), ['module', source.value]);
    else walker.file.passedOn.push(['module', source.value]);
  },
  ExportDefaultDeclaration: (node, walker) =>
    void exportValue(walker, 'default', node.declaration, node.start),
  TSExportAssignment: (node, walker) => void exportValue(walker, WHOLE_MODULE, node.expression, node.start),
  TSNamespaceExportDeclaration: () => null,
};
