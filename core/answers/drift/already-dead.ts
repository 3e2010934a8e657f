// Judges the references that were dead before the examined commits. The best evidence needs no language:
// a document that named a thing while it existed meant that thing, and cannot have been telling of its removal.
import { runGitSync } from '../../base/git/run.ts';
import { memoize, perPath } from '../../base/memo.ts';
import { decodeText } from '../../base/text/decode.ts';
import { baseName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isInCode, isWrittenNowhere } from './code-text.ts';
import { isClaimed, isPersonalFile } from './dead-paths.ts';
import { NAMING_RULE } from './examples.ts';
import { isForbidden, isInOtherScript, namesBoth, tellsOfThePast } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import { isMadeUp } from './placeholders.ts';
import type { Drift, Loss, Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { isCompound } from './symbol-screen.ts';

/** The files that a root document is renamed from or to, as a project takes up another agent. */
const ROOT_GUIDES = ['AGENTS.md', 'CLAUDE.md', '.github/copilot-instructions.md'];

const createEarlierReader = memoize(({ repo }: Scene) =>
  perPath((name) => decodeText(runGitSync(repo, ['cat-file', 'blob', name]).stdout)),
);

/** A document as it was at a commit; '' if it was not there. */
export const readEarlier = (scene: Scene, commit: string, file: string): string =>
  createEarlierReader(scene)(`${commit}:${file}`);

function wasWrittenWhileLive(scene: Scene, file: string, text: string, { commit }: Loss): boolean {
  const names = ROOT_GUIDES.includes(file) ? [file, ...ROOT_GUIDES] : [file];
  return names.some((name) => readEarlier(scene, `${commit}^`, name).includes(text));
}

export const isSure = ({ loose, example, setting }: Reference, { certain, exact }: Loss): boolean =>
  certain && !loose && setting !== 'sample' && (!example || exact === true || setting === 'link');

const isDistinctive = (path: string): boolean => /\w[-_]\w/.test(baseName(path)) && !isMadeUp(path);

/** Whether the text meant the thing that history shows to be gone, and does not merely share its name. */
function meansLostTarget(scene: Scene, detector: DriftDetector, reference: Reference, loss: Loss): boolean {
  const { kind, file, text, loose, example, sketched, setting, use, isAside } = reference;
  const wasMeant = (): boolean => wasWrittenWhileLive(scene, file, text, loss);
  // A line that is older than the removal did not then shorten another path, though it may now shorten the new one.
  const meantFullPath = (): boolean =>
    kind === 'path' &&
    (use === 'argument' || reference.drawnUnder !== undefined || !loss.replacement?.endsWith(`/${text}`)) &&
    wasWrittenWhileLive(scene, file, reference.lineText, loss);
  if (isPersonalFile(text) || (loss.mayBeShortened && (scene.options.brief || !meantFullPath())))
    return false;
  // A file that the program makes, or looks for by name, may leave git while the name stays right.
  const isBareName =
    kind === 'path' &&
    setting === 'code' &&
    (!use || isAside || loss.mayBeShortened) &&
    use !== 'argument' &&
    !text.includes('/');
  if (isBareName && !(isCode(text) && loss.certain) && isInCode(scene, text)) return false;
  const isAsserted = detector.isAsserted?.(reference) ?? true;
  if (isSure(reference, loss)) {
    const mayBeRecord = setting !== 'link' && !use && isInOtherScript(reference);
    return (isAsserted && !mayBeRecord) || (!isProcedure(file) && wasMeant());
  }
  // The gate has no time for the rest.
  if (scene.options.brief) return false;
  // What existed when it was given as an example was a real one.
  if (example) {
    const isPointer = kind === 'path' && !loose && !NAMING_RULE.test(reference.lineText);
    return isPointer && loss.certain && isDistinctive(text) && wasMeant();
  }
  if (sketched) return false;
  if (kind === 'symbol') {
    if (isMadeUp(text) || !isCompound(text) || !(loss.certain || isWrittenNowhere(scene, text))) return false;
    if (loose && isProcedure(file)) return loss.certain && wasMeant();
    // A page may land after the removal, from a branch or copied from older docs.
    return wasMeant() || (setting === 'sample' && loss.certain);
  }
  if (kind === 'module') return !isProcedure(file) && isWrittenNowhere(scene, text) && wasMeant();
  if (isProcedure(file)) return kind === 'path' && !loose && isDistinctive(text) && isAsserted && wasMeant();
  // Gems add tasks that no file shows, so no loss of one is certain.
  if (reference.runner === 'rake') return wasMeant();
  if (kind === 'scope') return Boolean(loose) && isClaimed(reference) && wasMeant();
  // A name as common as `config.py` takes both kinds of evidence.
  return (
    kind === 'path' &&
    (!loose || loss.exact === true || (setting === 'prose' && loss.certain)) &&
    isAsserted &&
    wasMeant()
  );
}

/** A line that stood as it is before the removal is no record of it, whatever its words. */
function isRecord(scene: Scene, reference: Reference, loss: Loss | undefined): boolean {
  if (loss && namesBoth(reference, loss)) return true;
  if (!tellsOfThePast(reference)) return false;
  return (
    !loss || isForbidden(reference) || !wasWrittenWhileLive(scene, reference.file, reference.lineText, loss)
  );
}

export function findAlreadyDead(
  scene: Scene,
  detector: DriftDetector,
  suspects: readonly Reference[],
  losses: Map<Reference, Loss>,
): Drift[] {
  return suspects.flatMap((reference) => {
    const loss = losses.get(reference);
    const isDead =
      (loss && meansLostTarget(scene, detector, reference, loss)) || detector.isPlainlyDead(reference);
    if (!isDead || isRecord(scene, reference, loss)) return [];
    const cause = baseName(reference.text.replace(/\/$/, ''));
    return [{ certain: true, cause, ...loss, reference, blocks: false }];
  });
}
