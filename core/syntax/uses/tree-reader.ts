// Parses a file with tree-sitter, and hands a copy of its tree to a walker.
import type { TreeCursor } from 'web-tree-sitter';
import { loadGrammar } from '../facts/tree-sitter.ts';
import type { NameRules, UseReader } from './types.ts';
import { type Description, type Fault, type Node, Walker } from './walker.ts';

/** `types` remembers each type's name by its id, and holds '' for the types that are left out. */
function copyNode(cursor: TreeCursor, types: string[], faults?: Fault[]): Node | undefined {
  const id = cursor.nodeTypeId;
  types[id] ??= cursor.nodeIsNamed && !cursor.nodeType.endsWith('comment') ? cursor.nodeType : '';
  const type = types[id];
  if (faults && (type === 'ERROR' || cursor.nodeIsMissing))
    faults.push({ start: cursor.startIndex, end: cursor.endIndex });
  if (!type) return undefined;
  const node: Node = {
    type,
    field: cursor.currentFieldName,
    start: cursor.startIndex,
    end: cursor.endIndex,
    children: [],
  };
  if (!cursor.gotoFirstChild()) return node;
  do {
    const inner = copyNode(cursor, types, faults);
    if (inner) node.children.push(inner);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

export async function loadTreeReader(
  { grammar, handlers, names, blanked }: Description,
  rules: NameRules,
): Promise<UseReader> {
  const withTree = await loadGrammar(grammar);
  const byType = new Map(Object.entries(handlers));
  const types: string[] = [];
  return (source) => {
    const faults: Fault[] = [];
    const parsed = blanked ? source.replace(blanked, (text) => ' '.repeat(text.length)) : source;
    const root = withTree(parsed, (tree) => {
      const cursor = tree.walk();
      try {
        return copyNode(cursor, types, tree.hasError ? faults : undefined) as Node;
      } finally {
        cursor.delete();
      }
    });
    const walker = new Walker(source, rules, byType);
    walker.read(root);
    if (names) walker.guessUnread(root, names);
    // A parser that gives up leaves the rest of the file without nodes.
    const rest = { start: root.children.at(-1)?.end ?? 0, end: source.length };
    if (faults.length > 0)
      walker.guessNearFaults(/\w/.test(source.slice(rest.start)) ? [...faults, rest] : faults);
    return walker.file;
  };
}
