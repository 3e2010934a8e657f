import { featureDocPath, moduleNotePath, PATHS } from '../../base/paths.ts';
import { liveQuery, query } from '../../base/query/query.ts';
import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { getDependencies, getSourceUsers, rankExternals } from '../../graph/rank/coupling.ts';
import { isTelling } from '../../graph/rank/descriptions.ts';
import { getCodeFiles, type RankedFile, rankApi, rankByUse, toScope } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase, type Scope } from '../../graph/types.ts';
import {
  type Feature,
  featurePaths,
  findFeature,
  getFeatures,
} from '../../knowledge/features/feature-map.ts';
import { isSettled } from '../../knowledge/notes/parse.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { type Line, type Lines, lazily, renderDocument, type Section } from '../budget.ts';
import { type Document, GENERATED_MARK } from '../document.ts';
import { listEnvReads, remarkLines, symbolLine } from '../module/code.ts';
import { findTests, renderTestLine, testLines } from '../module/tests.ts';
import { type Excerpt, isInvariant, noteLine, readFileNotes } from '../notes.ts';
import { nameList } from '../phrases.ts';
import { taskLines } from './tasks.ts';
import { topicMatcher } from './topic.ts';

const FILES_BEFORE_TESTS = 8;
const ISSUE_HEADING = /known issue|bug|risk|blocker|problem|limitation/i;

const getSharedNotes = liveQuery(FRAME, 'sharedNotes', (frame) => [
  ...readFileNotes(frame, PATHS.projectNote),
  ...readFileNotes(frame, PATHS.sharedContext).filter(({ text }) => !isSettled(text)),
]);

function keyFileLine({ file, symbols }: RankedFile): Line {
  const top = symbols.slice(0, 5).map(({ symbol }) => symbol);
  const main = top.find(({ kind, line, endLine }) => kind === 'struct' || endLine - line >= 10) ?? top[0];
  const others = top.filter((symbol) => symbol !== main && (symbol.exported || !main?.exported));
  const doc = [file.facts?.doc, main?.doc].find(isTelling);
  const parts = [
    main && plain(main.name),
    doc && plain(clip(doc, 110)).replace(/\.$/, ''),
    others.length > 0 &&
      `also ${nameList(
        others.map(({ name }) => name),
        3,
      )}`,
  ].filter(Boolean);
  const about = parts.length > 0 ? ` — ${parts.join('; ')}` : '';
  return { text: `- ${pointer(file.path, main?.line, main?.endLine)}${about}`, cites: [file.path] };
}

/** Its code by rank, with the tests after the first few, then its docs and settings. */
function keyFileLines(scope: Scope, tests: readonly Line[]): Lines {
  const code = new Set(getCodeFiles(scope));
  const ranked = rankByUse(scope).filter(({ symbols }, place) => symbols.length > 0 || place < 2);
  const lines = ranked.map((file) => (): Line => keyFileLine(file));
  lines.splice(FILES_BEFORE_TESTS, 0, ...tests.map((line) => (): Line => line));
  for (const file of scope.files) {
    if (code.has(file) || (code.size > 0 && (file.role === 'test' || file.role === 'fixture'))) continue;
    lines.push(() => ({ text: `- ${pointer(file.path)} — ${file.role}`, cites: [file.path] }));
  }
  return lazily(lines, (line) => line());
}

function interfaceLines(feature: Feature, scope: Scope): Lines {
  const inputs = getDependencies(scope)
    .slice(0, 5)
    .map(({ module, symbols }) => (symbols.length > 0 ? `${module} (${nameList(symbols, 3)})` : module));
  const lists: [string, string][] = [
    ['Depends on features', nameList(feature.dependsOn, 12)],
    ['Inputs from modules', inputs.join('; ')],
    ['Third-party', nameList(rankExternals(scope), 8)],
    [
      'Environment',
      nameList(
        listEnvReads(scope).map(({ name }) => name),
        10,
      ),
    ],
    [
      'Outputs go to',
      nameList(
        getSourceUsers(scope).map(({ module }) => module),
        8,
      ),
    ],
  ];
  const facts = lists
    .filter(([, list]) => list)
    .map(
      ([label, list]) =>
        (): Line =>
          `- ${label}: ${list}`,
    );
  const outputs = rankApi(scope).filter(({ isPublic }) => isPublic);
  return lazily([...facts, ...outputs.map((symbol) => (): Line => symbolLine(symbol))], (line) => line());
}

function purposeLines({ description, keywords }: Feature, scope: Scope, modules: readonly string[]): Line[] {
  return [
    description && plain(clip(description, 600)),
    modules.length > 0 && `- Modules: ${nameList(modules, 8)}`,
    keywords.length > 0 && `- Keywords: ${nameList(keywords, 12)}`,
    scope.files.length === 0 && `- No tracked file matches its files in ${PATHS.featureMap}.`,
  ].filter((line) => typeof line === 'string' && line !== '') as string[];
}

function toSections(frame: Frame, feature: Feature, scope: Scope, tests: Line[], tasks: boolean): Section[] {
  const modules = sortedUnique(scope.files.flatMap(({ module }) => module ?? []));
  const isAbout = topicMatcher(feature, scope);
  const notes = [
    ...modules.flatMap((name) => readFileNotes(frame, moduleNotePath(name))),
    ...getSharedNotes(frame),
  ].filter(({ heading = '', text }) => isAbout(`${heading} ${text}`));
  const noted = (test: (note: Excerpt) => boolean): Line[] =>
    notes.filter(test).map((note) => noteLine(scope.frame.tree, note));
  const isIssue = ({ heading = '', checkbox }: Excerpt): boolean => !checkbox && ISSUE_HEADING.test(heading);
  const rules = noted((note) => isInvariant(note) && !isIssue(note));
  return [
    { title: 'Purpose', lines: purposeLines(feature, scope, modules), weight: 4 },
    { title: 'Key Files', lines: keyFileLines(scope, tests), weight: 5, limit: 25 },
    {
      title: 'Invariants',
      lines: [...rules, ...remarkLines(scope, ['warning', 'invariant'])],
      weight: rules.length > 0 ? 6 : 2,
      limit: rules.length + 6,
    },
    {
      title: 'Current Tasks',
      lines: tasks
        ? [...taskLines(frame, feature, scope), ...noted(({ checkbox }) => checkbox === 'open')]
        : [],
      weight: 4,
    },
    {
      title: 'Known Issues',
      lines: [...noted(isIssue), ...remarkLines(scope, ['fixme', 'hack', 'todo'], true)],
      weight: 1.5,
      limit: 6,
    },
    { title: 'Interface', lines: interfaceLines(feature, scope), weight: 3, limit: 10 },
  ];
}

const render = query(CODEBASE, 'featureDocument', (codebase, name, tasks: boolean): Document => {
  const { frame } = codebase;
  const scope = toScope(codebase, featurePaths(frame, name));
  const tests = findTests(scope);
  return renderDocument({
    path: featureDocPath(name),
    header: `${GENERATED_MARK}; edit FEATURE_MAP.yaml instead -->`,
    title: `Feature: ${name}`,
    sections: toSections(
      frame,
      findFeature(frame, name),
      scope,
      testLines(tests, renderTestLine(frame, tests)),
      tasks,
    ),
    budget: frame.config.budgets.feature,
  });
});

export function featureDocuments(codebase: Codebase, tasks: boolean): Document[] {
  return getFeatures(codebase.frame).map(({ name }) => render(codebase, name, tasks));
}
