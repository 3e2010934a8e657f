// Judges the globs that say when a rule is loaded. A rule that matches no file is never read, and no tool says so.
import type { FileChange } from '../../base/git/changes.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { groupBy } from '../../base/text/order.ts';
import { extName, inFolder } from '../../base/text/path.ts';
import { isAsserted } from './claims.ts';
import { findHome, isProcedure } from './instruction-files.ts';
import { fixedPrefix } from './mentions.ts';
import { isIgnored, isOutOfSight } from './path-targets.ts';
import type { Loss, Reference } from './reference.ts';
import { indexRemovals, type Removals } from './removals.ts';
import type { DriftDetector, Scene } from './scene.ts';

const WILDCARD = /[*?{[]/;
/** An extended glob, or several with spaces between them, which tools read differently. */
const UNCLEAR = /[@!+?*]\(|\||\s\S*\*|\*\S*\s/;
const RENAME_SAMPLE = 20;

const normalize = (glob: string): string => glob.replace(/\\+/g, '/').replace(/^\.?\/|\/$/g, '');

/** Tools differ on where a glob is anchored, so it is given the widest of their readings. */
function createMatcher(file: string, written: string): (path: string) => boolean {
  const glob = normalize(written).replace(/, +/g, ',');
  const forms = [glob, inFolder(findHome(file), glob), ...(glob.includes('/') ? [] : [`*/${glob}`])];
  const literal = forms.map((form) => form.replace(/\[(?=[^\]]{2,}\])/g, '[[]'));
  return globMatcher([...new Set([...forms, ...literal])].flatMap((form) => [form, `${form}/*`]));
}

/** The glob with its folder, or else its extension, changed as its files' were. */
async function findSuccessor(
  { tree }: Scene,
  removals: Removals,
  { file, text }: Reference,
  lost: readonly FileChange[],
): Promise<string | undefined> {
  const moved: string[] = [];
  for (const { path } of lost.slice(0, RENAME_SAMPLE)) moved.push((await removals.followRenames(path)) ?? '');
  const fixed = normalize(fixedPrefix(text, WILDCARD) ?? text);
  const home = findHome(file);
  const from = lost[0]?.path.startsWith(inFolder(home, fixed)) ? home : '';
  const place =
    fixed && !tree.hasFolder(inFolder(from, fixed)) && (await removals.followRenames(inFolder(from, fixed)));
  const candidates = [
    place
      ? text.replace(fixed, () =>
          from && place.startsWith(`${from}/`) ? place.slice(from.length + 1) : place,
        )
      : '',
    text.replace(/\.\w+$/, extName(moved[0] ?? '')),
  ];
  return candidates.find(
    (glob) => glob && glob !== text && moved.filter(createMatcher(file, glob)).length * 2 > moved.length,
  );
}

export function scopeDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const { tree } = scene;
  const isLive = ({ file, text }: Reference): boolean => {
    const sample = inFolder(findHome(file), normalize(text).replace(/\*+/g, 'x'));
    if (UNCLEAR.test(text) || /^\.\.|^\.git\/|^$/.test(sample)) return true;
    return (
      tree.paths.some(createMatcher(file, text)) || isOutOfSight(tree, sample) || isIgnored(scene, sample)
    );
  };
  const dead = new Set(references.filter((reference) => !isLive(reference)));
  const rules = groupBy(
    references.filter(({ loose }) => !loose),
    ({ file }) => file,
  );
  const isRuleDead = ({ file }: Reference): boolean =>
    rules.get(file)?.every((glob) => dead.has(glob)) ?? false;
  const namesLostPlace = ({ file, text }: Reference): boolean => {
    const fixed = normalize(fixedPrefix(text, WILDCARD) ?? text);
    return fixed !== '' && ![fixed, inFolder(findHome(file), fixed)].some((folder) => tree.hasFolder(folder));
  };
  /** `app/*_controller.ts`, where only `.js` files have such names. */
  const hasWrongExtension = (reference: Reference): boolean =>
    /\w\/.*\*[^/]*\w\.\w+$/.test(reference.text) &&
    !isProcedure(reference.file) &&
    !reference.example &&
    isAsserted(reference) &&
    tree.paths.some(createMatcher(reference.file, reference.text.replace(/\w+$/, '*')));
  return {
    // Beside live globs, `**/*.jsx` only provides for files that may come. In the text, a lost folder is a path's finding.
    suspects: [...dead].filter((reference) =>
      reference.loose ? !namesLostPlace(reference) : isRuleDead(reference) || namesLostPlace(reference),
    ),
    async findLosses(changes, suspects) {
      const removals = indexRemovals(scene, changes);
      const deleted = changes.filter(({ status }) => status === 'deleted');
      const losses = new Map<Reference, Loss>();
      for (const reference of suspects) {
        const matches = createMatcher(reference.file, reference.text);
        const lost = deleted.filter(({ path }) => matches(path));
        const commit = lost[0]?.commit;
        if (!commit) continue;
        const last = lost.filter((change) => change.commit === commit);
        const replacement = await findSuccessor(scene, removals, reference, last);
        losses.set(reference, {
          commit,
          replacement,
          certain: reference.loose || isRuleDead(reference) || replacement !== undefined,
        });
      }
      return losses;
    },
    isPlainlyDead: (reference) =>
      reference.loose ? hasWrongExtension(reference) : isRuleDead(reference) || reference.text.includes('/'),
  };
}
