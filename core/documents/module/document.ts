import { moduleDocPath } from '../../base/paths.ts';
import { query } from '../../base/query/query.ts';
import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { append, sortedUnique } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { getCodeFiles, getPaths } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase, type Connection, type ModuleView } from '../../graph/types.ts';
import { moduleNames, moduleQuery, moduleView } from '../../graph/views.ts';
import { findBulk, findLocale, isBulk } from '../../source/modules/bulk.ts';
import { acceptedSection, getAcceptedLines } from '../accepted.ts';
import { type Line, lineCites, renderDocument, type Section } from '../budget.ts';
import type { Document } from '../document.ts';
import { generatedSection, getGeneratedLines, getModuleRuleLines, MORE_RULES } from '../guides.ts';
import { notesSection } from '../notes.ts';
import { folderPointer, nameList } from '../phrases.ts';
import { connectionsSection, rulesSection } from '../profile.ts';
import type { Prose } from '../prose/current.ts';
import { insightLines, insightSection } from '../prose/lines.ts';
import { getPurpose } from '../summary.ts';
import { apiSection, sharedApiSection } from './api.ts';
import { applicationSections, getModuleParts, listTold } from './application.ts';
import { environmentSection, remarkLines } from './code.ts';
import { contentsSection } from './contents.ts';
import { dependencySection, getOwnPackages, userSection } from './couplings.ts';
import { entrySection } from './entries.ts';
import { layoutSection } from './layout.ts';
import { renderOpening } from './opening.ts';
import { findTests, renderTestLine, testLines } from './tests.ts';

const NUMBERED = /\/(v|V|Version)?\d+[-_./]/; // 0012_add_total.py
const USUAL_SCRIPT = /^(build|test|dev|start|preview|lint|format|typecheck)$/;
const CHORE = /^(clean|prepare|(pre|post)(install|pack|publish\w*|build|test))$/;
/** The sections that name a module's files, once one of those earns a line. */
const LISTINGS = new Set(['Contents', 'Where things are', 'Migrations']);
const FILES_IN_API = 4;
/** BOOT gives the commands of the root, so only a nested package's are given here. */
function scriptsSection(view: ModuleView): Section {
  const own = view.spec.package;
  const scripts = own?.folder && getPaths(view).has(own.file) ? Object.entries(own.scripts) : [];
  const render = ([name, command]: [string, string]): string => `${plain(name)}: ${plain(clip(command, 90))}`;
  const usual = scripts.filter(([name]) => USUAL_SCRIPT.test(name));
  const others = scripts.filter(([name]) => !USUAL_SCRIPT.test(name) && !CHORE.test(name));
  return {
    title: 'Scripts',
    limit: 6,
    lead: own && `Run in ${folderPointer(dirName(own.file))}:`,
    lines: [usual.map(render).join('; '), ...others.map(render)].filter(Boolean).map((text) => `- ${text}`),
  };
}

function codeSections(view: ModuleView, links: Section[], told: ReadonlySet<string>): Section[] {
  const api = apiSection(view, told);
  const shown = api.shown.map(({ file, symbol }) => `${file.path} ${symbol.name}`);
  return [
    entrySection(view),
    api,
    layoutSection(view, new Set([...told, ...shown])),
    {
      title: 'Invariants and warnings',
      lines: remarkLines(view, ['warning', 'invariant']),
      weight: 1.5,
      limit: 8,
    },
    ...links,
    environmentSection(view, 6),
    scriptsSection(view),
    contentsSection(view, true),
  ];
}

/** For docs, settings, tests, examples, others' code and languages that ctxd does not parse. */
function otherSections(view: ModuleView, links: Section[]): Section[] {
  return [
    ...(view.spec.role === 'config' ? [entrySection(view)] : []),
    contentsSection(view, false),
    sharedApiSection(view),
    ...links,
    ...(view.spec.role === 'test' ? [environmentSection(view, 4)] : []),
    scriptsSection(view),
  ];
}

/** The symbols of migrations, translations and icons say no more than their files' names. */
function bulkSections(view: ModuleView): Section[] | undefined {
  const code = getCodeFiles(view);
  if (findBulk(code.length > 0 ? code : view.files) === 'Translations') {
    const locales = sortedUnique(view.files.flatMap(({ path }) => findLocale(path) ?? []));
    return [{ title: 'Contents', lines: [`- Languages: ${nameList(locales, 60)}`] }];
  }
  const kind = view.spec.role === 'source' && findBulk(code);
  if (kind === 'Icons') return [{ ...contentsSection(view, false), limit: 1 }];
  if (kind !== 'Database migrations') return undefined;
  // A name that starts with a hash says nothing of its age.
  const last = code.findLast(({ path }) => isBulk(path) && NUMBERED.test(path))?.path;
  const lines = last ? [{ text: `- ${pointer(last)} — the last by name`, cites: [last] }] : [];
  return [{ title: 'Migrations', lines, limit: lines.length }];
}

/** Whether these sections, with the files that handle its routes, name the files that a list in the opening would. */
function namesFiles(view: ModuleView, sections: readonly Section[], routed: readonly string[]): boolean {
  const citeFiles = ({ lines, limit = 0 }: Section): string[] =>
    Array.from({ length: limit }, (_, place) => lineCites(lines.at(place) ?? '')).flat();
  const api = sections.find(({ title }) => title === 'API');
  const inApi = new Set([
    ...(api ? citeFiles(api) : []),
    ...routed.filter((path) => getPaths(view).has(path)),
  ]).size;
  const isCovered =
    /subtypes of/i.test(getPurpose(view).label ?? '') ||
    inApi >= Math.min(getCodeFiles(view).length, FILES_IN_API);
  return (inApi > 0 && isCovered) || sections.some(({ title, limit }) => LISTINGS.has(title) && limit);
}

const getTests = moduleQuery('tests', (view: ModuleView) => findTests(view));

const getTestLine = query(CODEBASE, 'testCommand', (codebase, module) =>
  renderTestLine(codebase.frame, getTests.named(codebase, module)),
);

/** What comes from outside the tree: the model's lines, and the edges that the profile's connectors found. */
interface Additions {
  insight: Line[];
  connections: Connection[];
}

const render = query(
  CODEBASE,
  'moduleDocument',
  (codebase, module, { insight, connections }: Additions): Document => {
    const view = moduleView(codebase, module);
    const isCode = view.spec.role === 'source' && getCodeFiles(view)[0]?.role === 'source';
    const tests = {
      title: 'Tests',
      lines: testLines(getTests(view), getTestLine(codebase, module)),
      weight: 3,
    };
    const { routes } = getModuleParts(codebase, module);
    const handlers = new Set(routes.flatMap(({ code }) => (code ? (code.parent ?? code.name) : [])));
    const links = [
      dependencySection(view, getOwnPackages(codebase, module)),
      userSection(view, handlers),
      tests,
    ];
    const routed = routes.flatMap(({ code }) => code?.path ?? []);
    const body =
      bulkSections(view) ??
      (isCode ? codeSections(view, links, listTold(codebase, module)) : otherSections(view, links));
    return renderDocument({
      path: moduleDocPath(module),
      title: `Module: ${module}`,
      intro: [renderOpening(view, namesFiles(view, body, routed))].filter(Boolean),
      sections: [
        notesSection(view),
        acceptedSection(getAcceptedLines(view)),
        rulesSection(view),
        {
          title: "Maintainers' rules",
          lines: getModuleRuleLines(view.frame, module),
          weight: 2,
          limit: 6,
          more: () => MORE_RULES,
        },
        { ...generatedSection(getGeneratedLines(codebase, module)), title: 'Do not edit' },
        connectionsSection(view, connections),
        insightSection(insight),
        ...applicationSections(codebase, module),
        ...body,
      ],
      budget: view.frame.config.budgets.module,
    });
  },
);

export function moduleDocuments(codebase: Codebase, prose?: Prose): Document[] {
  const connections = new Map<string | undefined, Connection[]>();
  for (const edge of codebase.connections ?? [])
    for (const module of new Set([edge.from, edge.to].map(codebase.frame.findOwner)))
      append(connections, module, edge);
  return moduleNames(codebase).map((module) =>
    render(codebase, module, {
      insight: insightLines(prose?.modules.get(module)),
      connections: connections.get(module) ?? [],
    }),
  );
}
