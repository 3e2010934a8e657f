// What the project profile adds to the docs.

import { PATHS } from '../base/paths.ts';
import { query } from '../base/query/query.ts';
import { clip, code, plain, pointer } from '../base/text/markdown.ts';
import { groupBy, sortedUnique } from '../base/text/order.ts';
import { redactCode } from '../base/text/secrets.ts';
import { asSentence } from '../base/text/words.ts';
import type { Connection, ModuleView } from '../graph/types.ts';
import { getRules } from '../knowledge/guides/rules.ts';
import { findGuidance } from '../knowledge/profile/groups.ts';
import { getProfile } from '../knowledge/profile/read.ts';
import { FRAME, type Frame } from '../source/snapshot/types.ts';
import { type Line, lazily, type Section } from './budget.ts';
import { nameList } from './phrases.ts';

const KEYWORDS = 8;
const COMMANDS = 6;

/** The profile's groups of rules, each with the modules that it covers a file of. */
const groupsOfRules = query(FRAME, 'guidance', ({ authored, tree, findOwner }) => {
  const profile = getProfile(authored);
  return (profile ? findGuidance(profile, tree.paths) : []).map(({ paths, ...group }) => ({
    ...group,
    modules: sortedUnique(paths.flatMap((path) => findOwner(path) ?? [])),
  }));
});

export function rulesSection({ frame, spec }: ModuleView): Section {
  const applying = groupsOfRules(frame).filter(({ modules }) => modules.includes(spec.name));
  // A guide's rule about some files is quoted, with its pointer, in the module that has them.
  const local =
    applying.length > 0 ? getRules(frame).filter(({ paths, folder }) => folder || paths.length > 0) : [];
  const rules = applying.flatMap(({ name, rules: own }) =>
    own
      .filter((rule) => !local.some(({ text }) => text === rule))
      .map((rule) => `- ${applying.length > 1 ? `${plain(clip(name, 40))}: ` : ''}${plain(clip(rule, 300))}`),
  );
  const docs = [...new Set(applying.flatMap((guidance) => guidance.docs))].filter(frame.tree.has);
  const reading = { text: `- Read first: ${docs.map((doc) => pointer(doc)).join(', ')}`, cites: docs };
  return {
    title: 'Rules',
    lines: [...(docs.length > 0 ? [reading] : []), ...rules],
    weight: 4,
    more: (cut) => `… and ${cut} more in ${PATHS.profile}.`,
  };
}

function connectionLine(edges: readonly Connection[]): Line {
  const [{ from, to, line, toLine, kind }] = edges as [Connection];
  const keys = nameList(sortedUnique(edges.map(({ key }) => key)), 3);
  return {
    text: `- ${pointer(from, line)} → ${pointer(to, toLine)} (${plain(clip(kind, 40))}: ${keys})`,
    cites: [from, to],
  };
}

/** Those that cross the module's border come first. */
export function connectionsSection({ files }: ModuleView, connections: readonly Connection[]): Section {
  const pairs = [...groupBy(connections, ({ from, to, kind }) => [from, to, kind].join('\0')).values()];
  const own = new Set(pairs.length > 0 ? files.map(({ path }) => path) : []);
  const isInner = ([edge]: Connection[]): number => Number(edge && own.has(edge.from) && own.has(edge.to));
  return {
    title: 'Connections',
    lines: lazily(
      pairs.sort((a, b) => isInner(a) - isInner(b)),
      connectionLine,
    ),
    weight: 2,
    limit: 8,
  };
}

export function profileIntro({ authored }: Frame): Line[] | undefined {
  const description = getProfile(authored)?.project?.description?.trim();
  return description ? [plain(asSentence(clip(description, 300)))] : undefined;
}

/** The profile's test commands, but for those that the boot context gives already. */
export function profileCommandLines({ authored }: Frame, shown: readonly { command: string }[]): Line[] {
  const { testing, e2eTesting, integrationTestVerify } = getProfile(authored) ?? {};
  const seen = new Set(shown.map(({ command }) => command));
  const renderCommands = (label: string, commands: Record<string, string | undefined> = {}): Line[] => {
    const fresh = Object.entries(commands).flatMap(([name, command]) => {
      if (!command?.trim() || seen.has(command)) return [];
      seen.add(command);
      return [`${code(redactCode(command))}${name ? ` (${plain(clip(name, 40))})` : ''}`];
    });
    const rest = fresh.length > COMMANDS ? `; more in ${PATHS.profile}` : '';
    return fresh.length > 0 ? [`- ${label}: ${fresh.slice(0, COMMANDS).join('; ')}${rest}`] : [];
  };
  return [
    ...renderCommands('Test suites', testing?.commands),
    ...renderCommands('Integration tests', { '': integrationTestVerify?.quickRunCommand }),
    ...renderCommands('End-to-end tests', e2eTesting?.runCommands),
  ];
}

export function profileConventionLines({ authored }: Frame): Line[] {
  const { framework, messaging } = getProfile(authored) ?? {};
  const keywords = framework?.searchPatternKeywords ?? [];
  const consumers = messaging?.consumerConvention;
  return [
    ...(keywords.length > 0 ? [`- Base types to build on: ${nameList(keywords, KEYWORDS)}`] : []),
    ...(consumers ? [`- Message consumers: ${plain(clip(consumers, 200))}`] : []),
  ];
}
