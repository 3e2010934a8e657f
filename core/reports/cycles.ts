import type { FileFacts, Link } from '../facts/types.ts';
import type { Codebase, RepoFile } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import { plural, pointer } from '../text/markdown.ts';
import { ranked, sortedUnique } from '../text/order.ts';
import { folderOf, isInside } from '../text/path.ts';
import type { Changes } from './changes.ts';
import { componentsFrom, shortestLoop } from './components.ts';
import { type Analysis, type Finding, NOTHING, shortlist } from './finding.ts';

/** These run a file as they import it, so in a cycle one file sees another half loaded. */
const RUN_ON_IMPORT = new Set(['javascript', 'python', 'ruby']);
const MAX_STEPS_SHOWN = 6;

const typeNames = memoize(({ symbols }: FileFacts): ReadonlySet<string> => {
  const isType = ({ kind }: { kind: string }): boolean => kind === 'type' || kind === 'interface';
  const names = new Set(symbols.filter(isType).map(({ name }) => name));
  for (const symbol of names.size > 0 ? symbols : [])
    if (!symbol.parent && !isType(symbol)) names.delete(symbol.name);
  return names;
});

/** TypeScript drops an import that names only types, whether or not it says `type`. */
function isErased({ files }: Codebase, file: RepoFile, { names }: Link): boolean {
  if (file.language?.name !== 'TypeScript' || names.length === 0) return false;
  return names.every(({ name }) => {
    const facts = files.get(file.uses.find(({ symbol }) => symbol === name)?.path ?? '')?.facts;
    return facts && typeNames(facts).has(name);
  });
}

/** In Python, `import pkg` from inside `pkg` loads nothing and takes nothing: the package has already begun. */
function bindsOwnPackage({ path, facts }: RepoFile, { to, line }: Link): boolean {
  if (!to.endsWith('/__init__.py') || !isInside(folderOf(to), path)) return false;
  return (
    facts?.imports.some((imported) => imported.line === line && imported.form?.endsWith('module')) ?? false
  );
}

function loadTimeLinks(codebase: Codebase, path: string): Link[] {
  const file = codebase.files.get(path);
  if (file?.role !== 'source' || !file.module || !RUN_ON_IMPORT.has(file.language?.family ?? '')) return [];
  return file.links.filter(
    (link) =>
      !(
        link.typeOnly ||
        link.lazy ||
        link.structural ||
        (link.kind ?? 'import') !== 'import' ||
        isErased(codebase, file, link) ||
        bindsOwnPackage(file, link)
      ),
  );
}

const loadTimeTargets = (codebase: Codebase, path: string): string[] =>
  loadTimeLinks(codebase, path).map(({ to }) => to);

/** The tightest loop through the file that the group imports most. */
function loopOf(codebase: Codebase, members: readonly string[]): string[] {
  const imported = new Map(members.map((path) => [path, 0]));
  const inner = new Map(
    members.map((path) => [
      path,
      sortedUnique(loadTimeTargets(codebase, path).filter((to) => imported.has(to))),
    ]),
  );
  for (const to of [...inner.values()].flat()) imported.set(to, (imported.get(to) ?? 0) + 1);
  const [hub = ''] = ranked(members, (path) => imported.get(path) ?? 0, String);
  return shortestLoop(hub, (path) => inner.get(path) ?? []);
}

interface Cycle extends Finding {
  members: readonly string[];
}

function cycleOf(current: () => Codebase, members: string[]): Cycle {
  let loop: string[] | undefined;
  const render: Finding['render'] = () => {
    loop ??= loopOf(current(), members);
    const whole = loop;
    const shown = whole.slice(0, MAX_STEPS_SHOWN);
    const steps = shown.map((path, index) => {
      const next = whole[(index + 1) % whole.length];
      return pointer(path, loadTimeLinks(current(), path).find(({ to }) => to === next)?.line);
    });
    if (whole.length > shown.length) steps.push(plural(whole.length - shown.length, 'more file'));
    const group =
      members.length > whole.length ? `${members.length} files import each other; one loop is ` : '';
    return { text: `- ${group}${steps.join(' → ')} → back.`, cites: shown };
  };
  return { members, score: members.length, key: members.sort()[0] ?? '', render };
}

/** Every cycle that the changes made or broke passes through one of these files. */
function suspects(codebase: Codebase, { edits, rewired }: Changes): string[] {
  const typesOf = (file?: RepoFile): string => (file?.facts ? [...typeNames(file.facts)].join() : '');
  const retyped = edits.filter(({ before, after }) => before && typesOf(before) !== typesOf(after));
  return [
    ...rewired
      .filter(({ after }) => RUN_ON_IMPORT.has(after.language?.family ?? ''))
      .map(({ after }) => after.path),
    ...retyped.flatMap(({ after }) => codebase.dependentsOf(after.path).map(({ path }) => path)),
  ];
}

export function importCycles(): Analysis {
  const cycleWith = new Map<string, Cycle>();
  let latest: Codebase;
  let result = NOTHING;
  return (codebase, changes) => {
    latest = codebase;
    const changed = suspects(codebase, changes);
    if (changed.length === 0) return result;
    const broken = new Set(changed.flatMap((path) => cycleWith.get(path) ?? []));
    const roots = [...changed, ...[...broken].flatMap(({ members }) => members)];
    for (const members of componentsFrom(roots, (path) => loadTimeTargets(codebase, path))) {
      const cycle = members.length > 1 ? cycleOf(() => latest, members) : undefined;
      for (const path of members) {
        if (cycle) cycleWith.set(path, cycle);
        else cycleWith.delete(path);
      }
    }
    result = shortlist(new Set(cycleWith.values()));
    return result;
  };
}
