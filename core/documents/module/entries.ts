// A module's programs, and the files that its package exports.
import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { sharedFolder } from '../../base/text/path.ts';
import { isTelling } from '../../graph/rank/descriptions.ts';
import { type EntryPoint, findEntryPoints } from '../../graph/rank/entries.ts';
import { getCodeFiles } from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import { getProjectName } from '../../source/project/project.ts';
import type { Line, Section } from '../budget.ts';
import { isTellingName, restatesName } from '../novelty.ts';
import { nameList, tiered } from '../phrases.ts';

/** Cargo runs it before it compiles the package. */
const BUILD_SCRIPT = /(^|\/)build\.rs$/;
const CREDITS = /^(Project|Author|Type definitions for)\b/;
const LINES = 3;

function listExports({ file }: EntryPoint): string[] {
  const own =
    file.facts?.symbols.filter(({ exported, parent, kind }) => exported && !parent && kind !== 'module') ??
    [];
  const passedOn = file.uses.filter(({ reexport }) => reexport);
  const names = new Set([...own.map(({ name }) => name), ...passedOn.map(({ symbol }) => symbol)]);
  return [...names].filter((name) => !name.startsWith('_') && name !== 'default');
}

function findDoc({ file: { facts, path } }: EntryPoint, project: string): string | undefined {
  const doc = facts?.doc;
  return isTelling(doc) && !CREDITS.test(doc) && !restatesName(doc, `${path} ${project}`) ? doc : undefined;
}

function renderEntry(entry: EntryPoint, project: string): Line {
  const { file, kind } = entry;
  const doc = findDoc(entry, project);
  const about = doc ? plain(clip(doc, 110)) : kind === 'library' && nameList(listExports(entry), 5);
  const at = pointer(file.path, kind === 'program' ? file.facts?.entry : undefined);
  const text = `- ${at} — ${kind === 'program' ? 'program' : 'package export'}${about ? `: ${about}` : ''}`;
  return { text, cites: [file.path] };
}

const offersSomething = ({ file, kind }: EntryPoint): boolean =>
  kind === 'program'
    ? !BUILD_SCRIPT.test(file.path)
    : file.links.some(({ reexport }) => reexport) ||
      file.facts?.symbols.some(({ exported }) => exported) === true;

/** A wildcard in `exports` also matches `utils/a.ts`, which the build may only bundle into the `utils.ts` that re-exports it. */
function dropParts(entries: EntryPoint[]): EntryPoint[] {
  const listParts = ({ file: { path, links } }: EntryPoint): string[] =>
    links.flatMap(({ to, reexport }) => (reexport && to.startsWith(path.replace(/\.\w+$/, '/')) ? to : []));
  const parts = new Set(entries.flatMap(listParts));
  return entries.filter(({ file, kind }) => kind === 'program' || !parts.has(file.path));
}

export function entrySection(view: ModuleView): Section {
  const entries = dropParts(findEntryPoints(view.frame, getCodeFiles(view)).filter(offersSomething));
  const top = sharedFolder(getCodeFiles(view));
  const project = getProjectName(view.frame);
  // Where a wildcard exports every file, that one of them is exported is no news.
  const earnsLine = (entry: EntryPoint): boolean =>
    entry.kind === 'program' ||
    entries.length === 1 ||
    findDoc(entry, project) !== undefined ||
    listExports(entry).some((name) => isTellingName(name, entry.file.path));
  return {
    title: 'Entry points',
    ...tiered(entries, {
      earnsLine,
      render: (entry) => renderEntry(entry, project),
      toName: ({ file }) => file.path.slice(top ? top.length + 1 : 0).replace(/\/index\.\w+$/, '/'),
      lines: LINES,
      names: 8,
    }),
  };
}
