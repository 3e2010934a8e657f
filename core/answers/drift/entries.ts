// The paths that the config's module list and the feature map name.
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { PATHS } from '../../base/paths.ts';
import { loadYaml, parseYaml } from '../../base/text/yaml.ts';
import { fixedPrefix } from './mentions.ts';
import { KEEP_MARK, type Reference } from './reference.ts';

interface Entry {
  /** The offset of the path's first character, past any quote. */
  offset: number;
  /** As it is written. */
  text: string;
  kind: 'file' | 'prefix' | 'glob';
}

function toReferences(file: string, source: string, entries: Entry[]): Reference[] {
  const lines = source.split('\n');
  let line = 0;
  let lineStart = 0;
  return entries
    .sort((a, b) => a.offset - b.offset)
    .flatMap(({ offset, text: written, kind }): Reference[] => {
      while (lineStart + (lines[line]?.length ?? Infinity) < offset)
        lineStart += (lines[line++]?.length ?? 0) + 1;
      const lineText = lines[line] ?? '';
      const above = lines[line - 1] ?? '';
      if (lineText.includes(KEEP_MARK) || (/^\s*(#|\/[/*])/.test(above) && above.includes(KEEP_MARK)))
        return [];
      const text = (kind === 'glob' ? fixedPrefix(written, /[*?{]|\[[^\]]*[-!*?[]/) : undefined) ?? written;
      if (!/\w/.test(text) || text.startsWith('!')) return [];
      const column = offset - lineStart;
      return [
        {
          kind: 'path',
          setting: 'entry',
          text,
          file,
          line: line + 1,
          column,
          lineText,
          prefix: kind === 'prefix',
        },
      ];
    });
}

const MATCH_KINDS = [
  ['exactFiles', 'file'],
  ['prefixes', 'prefix'],
  ['globs', 'glob'],
] as const;

export function referencesInConfig(source: string): Reference[] {
  const getItems = (node: Node | undefined, ...path: string[]): Node[] =>
    (node && findNodeAtLocation(node, path)?.children) ?? [];
  const entries = getItems(parseTree(source, [], { allowTrailingComma: true }), 'modules').flatMap((module) =>
    MATCH_KINDS.flatMap(([key, kind]) =>
      getItems(module, 'match', key)
        .filter(({ type }) => type === 'string')
        .map(({ offset, length }) => ({
          offset: offset + 1,
          text: source.slice(offset + 1, offset + length - 1),
          kind,
        })),
    ),
  );
  return toReferences(PATHS.config, source, entries);
}

const OTHER_FIELDS = /^(description|keywords|depends[-_]?on|features)$/i;

/** Files are listed under `files` or `paths`, or straight under the feature's name. */
export function referencesInFeatureMap(source: string): Reference[] {
  const { isPair, isScalar, isSeq, visit } = loadYaml();
  const entries: Entry[] = [];
  visit(parseYaml(source, PATHS.featureMap).yaml, {
    Pair(_, { key, value }, parents) {
      const field = isScalar(key) ? String(key.value) : '';
      const isBareList = isSeq(value) && !parents.some(isPair) && !OTHER_FIELDS.test(field);
      if (field !== 'files' && field !== 'paths' && !isBareList) return;
      for (const item of isSeq(value) ? value.items : [value]) {
        if (!isScalar(item) || !item.range) continue;
        const quote = item.type?.startsWith('QUOTE') ? 1 : 0;
        const start = item.range[0] + quote;
        const written = source.slice(start, item.range[1] - quote);
        const pieces = written.matchAll(isSeq(value) || written.includes('{') ? /\S.*/g : /[^\s,][^\n,]*/g);
        for (const piece of pieces)
          entries.push({ offset: start + piece.index, text: piece[0].trimEnd(), kind: 'glob' });
      }
    },
  });
  return toReferences(PATHS.featureMap, source, entries);
}
