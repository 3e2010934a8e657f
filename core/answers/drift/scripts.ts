// Judges what documents tell people to run: a package's scripts, and the targets of make and its like.
import { readBlobs } from '../../base/git/blobs.ts';
import type { FileChange } from '../../base/git/changes.ts';
import { once, perPath } from '../../base/memo.ts';
import { decodeText } from '../../base/text/decode.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, inFolder } from '../../base/text/path.ts';
import { RUNNERS, readTargets } from '../../source/project/runners/index.ts';
import type { TaskRunner } from '../../source/project/runners/runner.ts';
import { isProcedure } from './instruction-files.ts';
import { listAncestors } from './path-targets.ts';
import type { Loss, Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';

const MADE_UP = /^(foo|bar|xxx+|x|name|(script|target|recipe|task)(-?name)?|command|my\b.*|your\b.*)$/i;
/** No program or plugin has such a name, so even without `run` it means a script. */
const SCRIPT_LIKE = /^(test|lint|build|dev|start|format|check|type-?check)(:|$)/;
const INCLUDED_FILE = /\.(mk|just|rake)$/;

type Recipes = Map<string, string>;

interface TargetChange {
  commit: string;
  path: string;
  before: Recipes;
  after: Recipes;
}

function readChanges({ repo }: Scene, runner: TaskRunner, edits: readonly FileChange[]): TargetChange[] {
  const blobs = readBlobs(repo, [
    ...new Set(edits.flatMap(({ oldBlob, blob }) => [oldBlob ?? [], blob ?? []].flat())),
  ]);
  const readRecipes = (path: string, blob: string | undefined): Recipes => {
    const bytes = blobs.get(blob ?? '');
    const targets = bytes ? runner.read(decodeText(bytes), path).targets : [];
    return new Map(targets.map(({ name, recipe }) => [name, recipe]));
  };
  return edits.map(({ commit, path, oldBlob, blob }) => ({
    commit,
    path,
    before: readRecipes(path, oldBlob),
    after: readRecipes(path, blob),
  }));
}

/** The name that a target has now, through each edit that gave its recipe to one new target. */
function followRenames(
  name: string,
  removal: TargetChange,
  edits: readonly TargetChange[],
): string | undefined {
  const { before, after, path } = removal;
  const heirs = [...after].filter(
    ([other, recipe]) => recipe && recipe === before.get(name) && !before.has(other),
  );
  const heir = heirs.length === 1 ? heirs[0]?.[0] : undefined;
  if (!heir) return undefined;
  const later = edits.slice(0, edits.indexOf(removal));
  const next = later.findLast((edit) => edit.path === path && edit.before.has(heir) && !edit.after.has(heir));
  return next ? followRenames(heir, next, edits) : heir;
}

function runnerDetector(scene: Scene, runner: TaskRunner, references: readonly Reference[]): DriftDetector {
  const { tree } = scene;
  const isRunnerFile = (path: string): boolean =>
    runner.files.some((file) => `/${path}`.endsWith(`/${file}`));
  const listFiles = once(() =>
    runner.files.flatMap((file) => tree.named(baseName(file))).filter(isRunnerFile),
  );
  const load = perPath((path) => {
    const { targets, patterns, ...rest } = readTargets(tree, runner, path);
    const names = new Set(targets.map(({ name }) => name));
    const matches = globMatcher(patterns);
    return { ...rest, names, has: (name: string) => names.has(name) || matches(name) };
  });
  const isAnywhere = (name: string): boolean => listFiles().some((path) => load(path).has(name));
  /** The file that a command typed beside the document would read. */
  const findOwnFile = ({ file }: Reference): string | undefined =>
    [...listAncestors(file), '']
      .flatMap((folder) => runner.files.map((name) => inFolder(folder, name)))
      .find((path) => tree.has(path));
  const listRelevant = (reference: Reference): string[] => {
    const own = findOwnFile(reference);
    return own && !reference.elsewhere ? [own] : listFiles();
  };
  const listUnread = once(() => {
    const { unreadFiles, scriptFolders = [] } = runner;
    const isScript = (path: string): boolean =>
      scriptFolders.some((folder) => `/${path}`.includes(`/${folder}/`));
    return unreadFiles ? tree.paths.filter((path) => unreadFiles.test(path) || isScript(path)) : [];
  });
  /** Another file of settings may define it, or a script's header give it as an alias. */
  const isInUnread = (name: string): boolean =>
    listUnread().some((path) =>
      (tree.text(path) ?? '')
        .split('\n')
        .some((line) => line.includes(name) && (path.endsWith('.toml') || line.includes('alias'))),
    );
  const mayBeHidden = (reference: Reference): boolean =>
    listRelevant(reference).some((path) => load(path).isOpen);

  const findLoss = (reference: Reference, edits: readonly TargetChange[]): Loss | undefined => {
    const { text: name, implicit } = reference;
    const survives = isAnywhere(name);
    const own = findOwnFile(reference);
    const ownFiles = own ? [own, ...load(own).includes] : [];
    const removals = edits.filter(({ before, after }) => before.has(name) && !after.has(name));
    const edit = removals.find(({ path }) => ownFiles.includes(path)) ?? (survives ? undefined : removals[0]);
    if (!edit) return undefined;
    // Without the script, `pnpm vitest` runs the program of that name.
    if (implicit && edit.before.get(name)?.split(' ', 1)[0] === name) return undefined;
    const heir = followRenames(name, edit, edits);
    // `npm test` has no counterpart under another name.
    const needsRun = /(^|[^p])npm $/.test(reference.lineText.slice(0, reference.column));
    const replacement = heir && isAnywhere(heir) ? `${needsRun ? 'run ' : ''}${heir}` : undefined;
    const isGenerated = !tree.has(edit.path) && runner === RUNNERS.make && generatesMakefile();
    return {
      commit: edit.commit,
      replacement,
      certain: replacement !== undefined || !(survives || isGenerated || mayBeHidden(reference)),
      exact: true,
      mayBeShortened: survives,
    };
  };
  const generatesMakefile = (): boolean =>
    ['CMakeLists.txt', 'Makefile.am', 'Makefile.in'].some((name) => tree.named(name).length > 0);

  return {
    suspects: references.filter(
      (reference) =>
        !listRelevant(reference).some((path) => load(path).has(reference.text)) &&
        !isInUnread(reference.text),
    ),
    async findLosses(changes, suspects) {
      const included = new Set(listFiles().flatMap((path) => load(path).includes));
      const isPart = (path: string): boolean =>
        included.has(path) ||
        INCLUDED_FILE.exec(path)?.[1] === (runner === RUNNERS.make ? 'mk' : runner.tool);
      const edits = readChanges(
        scene,
        runner,
        changes.filter(({ path }) => isRunnerFile(path) || isPart(path)),
      );
      return new Map(
        suspects.flatMap((reference) => {
          const loss = findLoss(reference, edits);
          return loss ? [[reference, loss] as const] : [];
        }),
      );
    },
    isPlainlyDead(reference) {
      const { text, implicit, example, file } = reference;
      if (example || MADE_UP.test(text) || /[./]/.test(text) || (implicit && !SCRIPT_LIKE.test(text)))
        return false;
      if (runner === RUNNERS.make && generatesMakefile()) return false;
      const hasTargets = listFiles().some((path) => load(path).names.size > 0 || runner === RUNNERS.npm);
      // A skill that was written for any project names `build` too.
      const knowsProject = (): boolean => {
        const names = [
          ...new Set(references.filter((other) => other.file === file).map((other) => other.text)),
        ];
        return names.filter(isAnywhere).length * 2 > names.length;
      };
      return (
        hasTargets && !isAnywhere(text) && !mayBeHidden(reference) && (!isProcedure(file) || knowsProject())
      );
    },
    findNearest: (reference) =>
      findNearest(
        reference.text,
        listRelevant(reference).flatMap((path) => [...load(path).names]),
      ),
  };
}

export function scriptDetectors(scene: Scene, references: readonly Reference[]): DriftDetector[] {
  const byRunner = groupBy(references, ({ runner = 'npm' }) => runner);
  return [...byRunner].map(([name, group]) => runnerDetector(scene, RUNNERS[name], group));
}
