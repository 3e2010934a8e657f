import { resolveCommit } from '../../../base/git/repository.ts';
import { PATHS } from '../../../base/paths.ts';
import { type Problem, REPAIR_AND_COMMIT } from '../../../base/problem.ts';
import { shortId } from '../../../base/text/hash.ts';
import { code } from '../../../base/text/markdown.ts';
import { byText, groupBy } from '../../../base/text/order.ts';
import { RUNNERS } from '../../../source/project/runners/index.ts';
import { findDrift } from '../../drift/drift.ts';
import { type Drift, KEEP_MARK, type Reference } from '../../drift/reference.ts';
import type { Subject } from '../subject.ts';

const isRuleGlob = ({ kind, setting }: Reference): boolean => kind === 'scope' && setting === 'entry';

function describeLoss({ reference: { kind, drawnUnder }, commit, replacement, owner }: Drift): string {
  if (kind === 'scope') {
    const since = commit ? ` since ${shortId(commit)}` : '';
    return `matches no file${since}${replacement ? `, which moved them to ${code(replacement)}` : ''}`;
  }
  if (kind === 'filter') return 'matches no test';
  if (!commit && owner) return `is not in ${code(owner)}`;
  if (!commit && drawnUnder && drawnUnder.length > 1) return `is not in ${code(`${drawnUnder.at(-1)}/`)}`;
  if (!commit) return kind === 'symbol' ? 'is in no source file' : 'does not exist';
  return `was ${replacement ? `renamed to ${code(replacement)}` : 'removed'} in ${shortId(commit)}`;
}

function describeDrift(drift: Drift): string {
  const { runner, text } = drift.reference;
  const noun = runner ? `${RUNNERS[runner].noun} ` : isRuleGlob(drift.reference) ? "the rule's glob " : '';
  return `${noun}${code(text)} ${describeLoss(drift)}${drift.nearest ? `; the nearest is ${code(drift.nearest)}` : ''}`;
}

function writeKeepMark(reference: Reference): string {
  const { file } = reference;
  if (file === PATHS.config) return `// ${KEEP_MARK}`;
  return file === PATHS.featureMap || isRuleGlob(reference) ? `# ${KEEP_MARK}` : `<!-- ${KEEP_MARK} -->`;
}

function suggestFix({ reference, replacement }: Drift): string {
  if (replacement) return REPAIR_AND_COMMIT;
  const where = isRuleGlob(reference) ? 'on a line above it' : 'to it';
  return `Correct the line, or add \`${writeKeepMark(reference)}\` ${where} if it is meant, then commit.`;
}

const MIN_LISTING = 3;

const findDrawnFolder = ({ reference: { file, block, drawnUnder }, commit }: Drift): string | undefined =>
  drawnUnder?.length && !commit ? `${file}:${block}:${drawnUnder.join('/')}` : undefined;

/** References that one change broke, and that one step mends, in the order of their files and lines. */
function groupByCause(drifts: readonly Drift[]): Drift[][] {
  const inOrder = drifts.toSorted(
    ({ reference: a }, { reference: b }) => byText(a.file, b.file) || a.line - b.line,
  );
  // What is drawn in a dead folder went with it, as did what is written under it and has no history of its own.
  const holds = ({ reference: folder }: Drift, { reference: entry, commit }: Drift): boolean =>
    folder.file === entry.file &&
    folder.block === entry.block &&
    ((entry.drawnUnder ?? []).some((name) => `${name}/` === folder.text) ||
      (!commit && entry.text !== folder.text && entry.text.startsWith(folder.text.replace(/\/?$/, '/'))));
  const groups = groupBy(inOrder, (member) => {
    const drift =
      (!member.blocks && inOrder.find((other) => !other.blocks && holds(other, member))) || member;
    const { reference, commit, blocks } = drift;
    // Several entries that one drawn folder lacks are one stale listing.
    const folder = findDrawnFolder(drift);
    const isListing =
      folder && inOrder.filter((other) => findDrawnFolder(other) === folder).length >= MIN_LISTING;
    const cause = isListing ? folder : (drift.cause ?? reference.text);
    return [reference.kind, reference.runner, drift.owner, cause, commit, blocks, suggestFix(drift)].join(
      '\0',
    );
  });
  return [...groups.values()];
}

function listRepeats(group: readonly Drift[]): Problem['also'] {
  const places = group.map(({ reference: { file, line, text } }) => ({ file, line, name: text }));
  const [, ...others] = new Map(places.map((place) => [JSON.stringify(place), place])).values();
  return others.length > 0 ? others : undefined;
}

export async function checkDrift(subject: Subject): Promise<Problem[]> {
  if (subject.options.generatedOnly) return [];
  const drifts = await findDrift(subject);
  const elsewhere =
    drifts.length > 0 && !subject.freshness && (await resolveCommit(subject.repo, 'HEAD')) !== subject.commit;
  return groupByCause(drifts).map((group) => {
    const drift = group[0] as Drift;
    return {
      code: drift.blocks ? `drift-${drift.reference.kind}` : 'dead-reference',
      severity: drift.blocks ? 'error' : 'warning',
      file: drift.reference.file,
      line: drift.reference.line,
      message: describeDrift(drift),
      fix: `${elsewhere ? `Check out the branch of ${shortId(subject.commit)}. ` : ''}${suggestFix(drift)}`,
      also: listRepeats(group),
    };
  });
}
