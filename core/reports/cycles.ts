import type { Link } from '../facts/types.ts';
import type { Codebase, RepoFile } from '../graph/types.ts';
import { plural, pointer } from '../text/markdown.ts';
import { ranked, sortedUnique } from '../text/order.ts';
import { folderOf, isInside } from '../text/path.ts';
import type { Changes } from './changes.ts';
import { loopingGroups, shortestLoop } from './components.ts';
import { type Analysis, type Finding, NOTHING, shortlist } from './finding.ts';
import { isTypeIn, typeNamesOf } from './type-names.ts';

/** These run a file as they import it, so in a cycle one file sees another half loaded. */
const RUN_ON_IMPORT = new Set(['javascript', 'python', 'ruby']);
const MAX_STEPS_SHOWN = 6;

/** TypeScript drops an import that names only types, whether or not it says `type`. */
function isErased(codebase: Codebase, file: RepoFile, { names }: Link): boolean {
  if (file.language?.name !== 'TypeScript' || names.length === 0) return false;
  return names.every(({ name }) => {
    const declarer = codebase.files.get(file.uses.find(({ symbol }) => symbol === name)?.path ?? '');
    return declarer && isTypeIn(codebase, declarer, name);
  });
}

/**
 * Python's `import pkg` loads `pkg` alone, whatever the file later reaches through it, and from inside
 * `pkg` it loads nothing: the package has already begun.
 */
function onlyBindsName({ path, facts }: RepoFile, { to, line }: Link): boolean {
  if (!path.endsWith('.py')) return false;
  const modules =
    facts?.imports.filter((other) => other.line === line && other.form?.endsWith('module')) ?? [];
  if (modules.length === 0) return false;
  if (to.endsWith('/__init__.py') && isInside(folderOf(to), path)) return true;
  const dotted = `.${to.replace(/(?:\/__init__)?\.pyi?$/, '').replaceAll('/', '.')}`;
  return !modules.some(({ specifier }) => dotted.endsWith(`.${specifier}`));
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
        onlyBindsName(file, link)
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

function cycleOf(current: () => Codebase, members: string[]): Finding {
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
  return { score: members.length, key: members.sort()[0] ?? '', render };
}

/** The files whose load-time imports may have changed. */
function suspects(codebase: Codebase, { edits, rewired }: Changes): string[] {
  const typesOf = (file: RepoFile): string => typeNamesOf(file).join();
  const retyped = edits.filter(({ before, after }) => before && typesOf(before) !== typesOf(after));
  return [
    ...rewired
      .filter(({ after }) => RUN_ON_IMPORT.has(after.language?.family ?? ''))
      .map(({ after }) => after.path),
    ...retyped.flatMap(({ after }) => codebase.dependentsOf(after.path).map(({ path }) => path)),
  ];
}

export function importCycles(): Analysis {
  const ids = new Map<string, number>();
  const paths: string[] = [];
  const targets: number[][] = [];
  const idOf = (path: string): number => {
    const known = ids.get(path);
    if (known !== undefined) return known;
    ids.set(path, paths.length);
    targets.push([]);
    return paths.push(path) - 1;
  };
  let latest: Codebase;
  let result = NOTHING;
  return (codebase, changes) => {
    latest = codebase;
    let hasChanged = false;
    for (const path of suspects(codebase, changes)) {
      const [id, current] = [idOf(path), loadTimeTargets(codebase, path).map(idOf)];
      hasChanged ||= current.join() !== targets[id]?.join();
      targets[id] = current;
    }
    if (!hasChanged) return result;
    const groups = loopingGroups(targets).map((group) => group.map((id) => paths[id] as string));
    result = shortlist(groups.map((members) => cycleOf(() => latest, members)));
    return result;
  };
}
