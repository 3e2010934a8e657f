import { posix } from 'node:path';
import { compose } from '../../base/text/compose.ts';
import { baseName, dirName, extName, isInside } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { asTail, exists, findNamesakes, isIgnored, listAncestors, listGuesses } from './path-targets.ts';
import type { Loss, Reference } from './reference.ts';
import { indexRemovals, type Removals } from './removals.ts';
import { treeRoles } from './roles.ts';
import type { DriftDetector, Scene } from './scene.ts';

/** Names that many files bear, or that a sentence uses for a kind of file. */
const GENERIC_NAME =
  /^(index|main|mod|lib|app|config|setup|types?|utils?|tests?|conftest|__\w+__|node|next|vue)\./i;
const PLACEHOLDER = /foo|bar|baz|xxx+|yyy+|example|sample|my|your|some|new|path|name|file|x|n{3,}/;
const PLACEHOLDER_PREFIX = /(^|\/)([Mm]y|[Yy]our|[Ss]ome|New|Foo)[A-Z]/; // src/MyButton.tsx
const MADE_UP = compose()`(^|[/_.-])(${PLACEHOLDER})([/_.-]|$)|${PLACEHOLDER_PREFIX}|X{2,}|YYYY|[[\]]`;
const OUTPUT_FOLDER =
  /(^|\/)(dist|build|out|target|obj|coverage|node_modules|tmp|temp|logs?|\.?venv|\.git)(\/|$)/;
const MAKING_VERB = /creat|generat|writ|produc|output|sav|emit|add/; // "the build writes dist/a.js"
const TO_BE_MADE = compose('i')`\b(${MAKING_VERB}|optional|if (it )?(exists|present)|never|not\b|n't)`;

/** The new path in the style of the old text: its leading `./`, its slashes, its trailing one. */
function respell({ text, setting }: Reference, from: string, target: string): string {
  const path = posix.relative(`/${from}`, `/${target}`);
  const separator = /\\+/.exec(text)?.[0] ?? '/';
  const lead = path.startsWith('..') ? '' : (/^\.?[/\\]+/.exec(text)?.[0] ?? '');
  const written = `${lead}${path.replaceAll('/', separator)}${/[/\\]$/.test(text) ? separator : ''}`;
  return setting === 'link' && !text.includes(' ') ? written.replaceAll(' ', '%20') : written;
}

async function exactLoss(scene: Scene, removals: Removals, reference: Reference): Promise<Loss | undefined> {
  const reading = listGuesses(reference).find(({ path }) => removals.findCommit(path));
  if (!reading || isIgnored(scene, reading.path)) return undefined;
  const target = await removals.followRenames(reading.path);
  const namesakes = findNamesakes(scene.tree, reference);
  // A bare name stays true wherever its file moves.
  if (namesakes.length > 0 && !asTail(reference)?.includes('/')) return undefined;
  return {
    commit: removals.findCommit(reading.path),
    replacement: target && respell(reference, reading.from, target),
    certain: namesakes.every((path) => path === target),
    exact: /\w[/\\]./.test(reference.text),
    mayBeShortened: namesakes.length > 0,
  };
}

async function shortenedLoss(
  scene: Scene,
  removals: Removals,
  reference: Reference,
): Promise<Loss | undefined> {
  const tail = asTail(reference);
  if (!tail || findNamesakes(scene.tree, reference).length > 0) return undefined;
  const roles = treeRoles(scene.tree);
  const inScope = dirName(reference.file).replace(/(^|\/)\.(claude|context)(\/.*)?$/, '');
  const [path, ...others] = removals
    .findByTail(tail)
    .filter(
      (removed) =>
        isInside(inScope, removed) &&
        ['source', 'test', undefined].includes(roles.ofFolder(dirName(removed))),
    );
  if (!path || isIgnored(scene, path) || isIgnored(scene, tail)) return undefined;
  const target = others.length === 0 ? await removals.followRenames(path) : undefined;
  const from = path.slice(0, -tail.length - 1);
  const distinctive = tail.includes('/') || (isCode(tail) && !GENERIC_NAME.test(tail));
  return {
    commit: removals.findCommit(path),
    replacement: target && respell(reference, isInside(from, target) ? from : '', target),
    certain: others.length === 0 && distinctive && !MADE_UP.test(tail),
  };
}

/** With no removal in history, a path counts as dead only if it fits the repository in every other way. */
function isPlainlyDead(scene: Scene, reference: Reference): boolean {
  const { tree } = scene;
  const { text, setting, lineText, column, loose, example } = reference;
  const readings = listGuesses(reference);
  if (readings.length === 0 || readings.some(({ path }) => isIgnored(scene, path))) return false;
  if (setting === 'entry') return true;
  if (loose || example || setting === 'fence' || MADE_UP.test(text) || OUTPUT_FOLDER.test(text)) return false;
  const extension = extName(baseName(text));
  const fitsRepository = extension ? tree.withExtension(extension).length > 0 : text.endsWith('/');
  if (setting === 'link') return fitsRepository;
  if (TO_BE_MADE.test(lineText.slice(0, column)) || findNamesakes(tree, reference).length > 0) return false;
  const startsInTree = readings.some(({ from, path }) =>
    listAncestors(path).some((folder) => folder.length > from.length && tree.hasFolder(folder)),
  );
  return fitsRepository && startsInTree;
}

export function pathDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  return {
    suspects: references.filter(
      (reference) => !listGuesses(reference).some(({ path }) => exists(scene, reference, path)),
    ),
    async findLosses(changes, suspects) {
      const removals = indexRemovals(scene, changes);
      const losses = new Map<Reference, Loss>();
      for (const reference of suspects) {
        const loss =
          (await exactLoss(scene, removals, reference)) ?? (await shortenedLoss(scene, removals, reference));
        if (loss) losses.set(reference, loss);
      }
      return losses;
    },
    isPlainlyDead: (reference) => isPlainlyDead(scene, reference),
  };
}
