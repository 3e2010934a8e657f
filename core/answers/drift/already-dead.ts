// Judges the references that were dead before the examined commits. The best evidence needs no language:
// a document that named a thing while it existed meant that thing, and cannot have been telling of its removal.
import { runGitSync } from '../../base/git/run.ts';
import { memoize, perPath } from '../../base/memo.ts';
import { decodeText } from '../../base/text/decode.ts';
import { baseName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isClaimed } from './claims.ts';
import { isInCode, isWrittenNowhere } from './code-text.ts';
import { isPersonalFile } from './dead-paths.ts';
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

/** A reference, and the removal in history that may explain it. */
interface Suspect {
  scene: Scene;
  reference: Reference;
  loss: Loss;
  isAsserted: boolean;
  /** Whether the document had the name before the removal. It costs a git run, so it is asked last. */
  wasMeant(): boolean;
}

/** A line that is older than the removal did not then shorten another path, though it may now shorten the new one. */
function mayShortenLivePath({ scene, reference, loss }: Suspect): boolean {
  if (!loss.mayBeShortened) return false;
  if (scene.options.brief || reference.kind !== 'path') return true;
  const { file, text, lineText, use, drawnUnder } = reference;
  const givesPlace = use === 'argument' || drawnUnder !== undefined;
  if (!givesPlace && loss.replacement?.endsWith(`/${text}`)) return true;
  return !wasWrittenWhileLive(scene, file, lineText, loss);
}

/** A file that the program makes, or looks for by name, may leave git while the name stays right. */
function isNamedByCode({ scene, reference, loss }: Suspect): boolean {
  const { kind, text, setting, use, isAside } = reference;
  const isBareName = kind === 'path' && setting === 'code' && use !== 'argument' && !text.includes('/');
  const isSubject = use && !isAside && !loss.mayBeShortened;
  const isLostSource = isCode(text) && loss.certain;
  return isBareName && !isSubject && !isLostSource && isInCode(scene, text);
}

/** A sure name needs no history, unless its sentence hedges or could tell of the past in another language. */
function meansSureTarget({ reference, isAsserted, wasMeant }: Suspect): boolean {
  const mayBeRecord = reference.setting !== 'link' && !reference.use && isInOtherScript(reference);
  return (isAsserted && !mayBeRecord) || (!isProcedure(reference.file) && wasMeant());
}

/** A file that existed when it was given as an example was a real one. */
function wasRealExample({ reference: { kind, text, loose, lineText }, loss, wasMeant }: Suspect): boolean {
  const isPointer = kind === 'path' && !loose && !NAMING_RULE.test(lineText);
  return isPointer && loss.certain && isDistinctive(text) && wasMeant();
}

/** A name as common as `config.py` must be both asserted and older than the removal. */
function meansLostPath({ reference, loss, isAsserted, wasMeant }: Suspect): boolean {
  const { file, text, loose, setting } = reference;
  const isSpecific = isProcedure(file)
    ? !loose && isDistinctive(text)
    : !loose || loss.exact === true || (setting === 'prose' && loss.certain);
  return isSpecific && isAsserted && wasMeant();
}

function meansLostSymbol({ scene, reference, loss, wasMeant }: Suspect): boolean {
  const { file, text, loose, setting } = reference;
  if (isMadeUp(text) || !isCompound(text) || !(loss.certain || isWrittenNowhere(scene, text))) return false;
  if (loose && isProcedure(file)) return loss.certain && wasMeant();
  // A page may land after the removal, from a branch or copied from older docs.
  return (setting === 'sample' && loss.certain) || wasMeant();
}

/** Where the text or the loss leaves a doubt, each kind of name takes its own further evidence. */
function meansDoubtfulTarget(suspect: Suspect): boolean {
  const { scene, reference, wasMeant } = suspect;
  const { kind, file, text, loose, example, sketched, runner } = reference;
  if (example) return wasRealExample(suspect);
  if (sketched) return false;
  if (kind === 'path') return meansLostPath(suspect);
  if (kind === 'symbol') return meansLostSymbol(suspect);
  if (isProcedure(file)) return false;
  if (kind === 'module') return isWrittenNowhere(scene, text) && wasMeant();
  if (kind === 'scope') return Boolean(loose) && isClaimed(reference) && wasMeant();
  // Gems add tasks that no file shows, so no loss of one is certain.
  return runner === 'rake' && wasMeant();
}

/** Whether the text meant the thing that history shows to be gone, and does not merely share its name. */
function meansLostTarget(scene: Scene, detector: DriftDetector, reference: Reference, loss: Loss): boolean {
  const suspect: Suspect = {
    scene,
    reference,
    loss,
    isAsserted: detector.isAsserted?.(reference) ?? true,
    wasMeant: () => wasWrittenWhileLive(scene, reference.file, reference.text, loss),
  };
  if (isPersonalFile(reference.text) || mayShortenLivePath(suspect) || isNamedByCode(suspect)) return false;
  if (isSure(reference, loss)) return meansSureTarget(suspect);
  // The gate has no time for the rest.
  return !scene.options.brief && meansDoubtfulTarget(suspect);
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
