import type { ModuleView } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import type { Role } from '../../modules/types.ts';
import { moduleDocPath, moduleNotePath } from '../../paths.ts';
import { clip, plain, pointer } from '../../text/markdown.ts';
import { folderOf } from '../../text/path.ts';
import { type Line, type Lines, lazily, renderDocument, type Section } from '../budget.ts';
import type { Document } from '../document.ts';
import { notesSection } from '../notes.ts';
import { folderPointer, listed, nameList } from '../phrases.ts';
import { type Coupling, dependenciesOf, externalPackagesOf, usersOf } from '../rank/coupling.ts';
import { type EntryPoint, entryPointsIn } from '../rank/entries.ts';
import { codeFilesOf, pathsOf, rankedApiOf } from '../rank/usage.ts';
import { purposeOf } from '../summary.ts';
import { environmentLines, remarkLines, symbolLine } from './code.ts';
import { contentsSection, layoutSection, unparsedExtensionsOf } from './layout.ts';
import { testLines } from './tests.ts';

const CAUTIONS: Partial<Record<Role, string>> = {
  generated: 'Generated: change its generator, not these files.',
  vendored: "Vendored: another project's code, which an upgrade replaces.",
};

function purposeLines(view: ModuleView): Line[] {
  const { text, source } = purposeOf(view);
  // One made of names would only repeat the sections, and a note is given in full below.
  if (!source || source === moduleNotePath(view.spec.name)) return [];
  if (!view.frame.tree.has(source) || !view.frame.map.ownersOf(source).length) return [plain(text)];
  return [{ text: `${plain(text)} (${pointer(source)})`, cites: [source] }];
}

function scopeLine(view: ModuleView): string {
  const { frame, spec } = view;
  const folders = (spec.match.prefixes ?? []).map((prefix) => prefix.replace(/\/$/, ''));
  const owned = folders.filter((folder) => folder && frame.tree.hasFolder(folder)).map(folderPointer);
  const unparsed = unparsedExtensionsOf(view);
  return [
    owned.length > 0 && `In ${listed(owned, 4)}.`,
    spec.package && `Package ${plain(spec.package.name)} (${spec.package.ecosystem}).`,
    CAUTIONS[spec.role],
    unparsed.length > 0 && `Not parsed: ${nameList(unparsed, 4)} files.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function entryLine({ file, kind }: EntryPoint): Line {
  const own = file.facts?.symbols.filter(({ exported, parent }) => exported && !parent) ?? [];
  const passedOn = file.uses.filter(({ reexport }) => reexport);
  const names = [...new Set([...own.map(({ name }) => name), ...passedOn.map(({ symbol }) => symbol)])];
  const about = file.facts?.doc ? plain(clip(file.facts.doc, 110)) : kind === 'library' && nameList(names, 5);
  const at = pointer(file.path, kind === 'program' ? file.facts?.entry : undefined);
  return {
    text: `- ${at} — ${kind === 'program' ? 'program' : 'package export'}${about ? `: ${about}` : ''}`,
    cites: [file.path],
  };
}

export function couplingLine({ module, symbols, target }: Coupling): Line {
  if (symbols.length > 0) return `- ${module}: ${nameList(symbols, 5)}`;
  return { text: `- ${module}: ${pointer(target)}`, cites: [target] };
}

function dependencyLines(view: ModuleView): Lines {
  const external = externalPackagesOf(view);
  const lines = dependenciesOf(view).map((coupling) => (): Line => couplingLine(coupling));
  if (external.length > 0) lines.splice(3, 0, () => `- Third-party: ${nameList(external, 10)}`);
  return lazily(lines, (line) => line());
}

/** BOOT gives the commands of the root, so only a nested package's are given here. */
function scriptsSection(view: ModuleView): Section {
  const own = view.spec.package;
  const scripts = own?.folder && pathsOf(view).has(own.file) ? Object.entries(own.scripts) : [];
  const isMain = ([name]: [string, string]): number =>
    Number(/^(build|test|dev|start|lint|typecheck)$/.test(name));
  return {
    title: 'Scripts',
    limit: 6,
    lead: own && `Run in ${folderPointer(folderOf(own.file))}:`,
    lines: lazily(
      scripts.sort((a, b) => isMain(b) - isMain(a)),
      ([name, command]) => `- ${plain(name)}: ${plain(clip(command, 90))}`,
    ),
  };
}

const vague = (): string => '… and others.';

function sectionsOf(view: ModuleView): Section[] {
  const { frame, spec } = view;
  const isCode = spec.role === 'source' && codeFilesOf(view)[0]?.role === 'source';
  const api = rankedApiOf(view).filter(({ isPublic }) => isCode || isPublic);
  const entries = entryPointsIn(frame, isCode || spec.role === 'example' ? codeFilesOf(view) : []);
  const weight = isCode ? 1.5 : 0.7;
  return [
    notesSection(frame, moduleNotePath(spec.name)),
    { title: 'Entry points', lines: lazily(entries, entryLine), limit: 6 },
    { title: 'API', lines: lazily(api, symbolLine), weight: isCode ? 7 : 1, limit: isCode ? 30 : 6 },
    ...(isCode ? [layoutSection(view)] : [contentsSection(view, false)]),
    {
      title: 'Invariants and warnings',
      lines: isCode ? remarkLines(view, ['warning', 'invariant']) : [],
      weight,
      limit: 8,
    },
    { title: 'Depends on', lines: dependencyLines(view), weight, limit: isCode ? 12 : 5 },
    { title: 'Used by', lines: lazily(usersOf(view), couplingLine), weight, limit: 12, more: vague },
    { title: 'Tests', lines: testLines(view), weight: 3 },
    { title: 'Environment variables', lines: environmentLines(view), limit: isCode ? 8 : 3 },
    scriptsSection(view),
    ...(isCode ? [contentsSection(view, true)] : []),
  ];
}

export const moduleDocument = memoize(
  (view: ModuleView): Document =>
    renderDocument({
      path: moduleDocPath(view.spec.name),
      title: `Module: ${view.spec.name}`,
      intro: [
        ...purposeLines(view),
        view.files.length > 0 ? scopeLine(view) : 'No tracked file matches its rules.',
      ].filter(Boolean),
      sections: sectionsOf(view),
      budget: view.frame.authored.config.budgets.module,
    }),
);
