// Links producers to consumers by the keys that the profile's regexes capture.

import { globMatcher } from '../../../base/text/globs.ts';
import { lineCounter } from '../../../base/text/lines.ts';
import { append } from '../../../base/text/order.ts';
import { baseName, normalizeTypedPath } from '../../../base/text/path.ts';
import type { Connection } from '../../../graph/types.ts';
import { isCode } from '../../../source/modules/roles.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import { compileRegex } from '../regex.ts';
import type { ImplicitRule } from '../schema.ts';
import { type Connector, type End, filesUnder } from './connector.ts';

const MAX_KEY_LENGTH = 300;

type Key = [key: string, line: number];
type Place = { path: string; line: number };

function findKeys(text: string, regex: RegExp, group: number): Key[] {
  const lineAt = lineCounter(text);
  const keys = new Map<string, number>();
  for (const match of text.matchAll(regex)) {
    const key = match[group]?.trim();
    if (key && key.length <= MAX_KEY_LENGTH && !keys.has(key)) keys.set(key, lineAt(match.index));
  }
  return [...keys];
}

function createEnd(paths: readonly string[], side: ImplicitRule['source'], at: End['at']): End<Key> {
  const { filePattern, contentPattern = '', keyGroup = 1 } = side;
  const matches = filePattern ? globMatcher([normalizeTypedPath(filePattern)]) : isCode;
  const regex = compileRegex(contentPattern, 'gm');
  return {
    id: JSON.stringify([contentPattern, keyGroup]),
    at: [...at, 'contentPattern'],
    regex: contentPattern,
    paths: paths.filter((path) => matches(path) || matches(baseName(path))),
    scan: (text) => findKeys(text, regex, keyGroup),
  };
}

function placesByKey(found: ReadonlyMap<string, Key[]>): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  for (const [path, keys] of found) for (const [key, line] of keys) append(places, key, { path, line });
  return places;
}

function joinKeys(
  rule: ImplicitRule,
  sources: Map<string, Place[]>,
  targets: Map<string, Place[]>,
): Connection[] {
  const targetKeys = [...targets.keys()];
  const matching = (key: string): string[] =>
    rule.matchBy === 'key-equals'
      ? [key]
      : targetKeys.filter((other) => other.includes(key) || key.includes(other));
  return [...sources].flatMap(([key, producers]) =>
    matching(key)
      .flatMap((other) => targets.get(other) ?? [])
      .flatMap((consumer) =>
        producers.map(({ path, line }) => ({
          from: path,
          line,
          to: consumer.path,
          toLine: consumer.line,
          kind: rule.edgeKind,
          key,
          isMutual: true,
        })),
      ),
  );
}

export function implicitConnector(frame: Frame, rule: ImplicitRule, index: number): Connector[] {
  if (!rule.source.contentPattern || !rule.target.contentPattern) return [];
  const at = ['graphConnectors', 'implicitConnections', index];
  const paths = filesUnder(frame, rule.paths?.length ? rule.paths : ['']);
  const source = createEnd(paths, rule.source, [...at, 'source']);
  const target = createEnd(paths, rule.target, [...at, 'target']);
  return [
    {
      name: rule.name,
      ends: [source, target],
      join: (scans) => joinKeys(rule, placesByKey(scans.of(source)), placesByKey(scans.of(target))),
    },
  ];
}
