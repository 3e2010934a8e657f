import { isDeepStrictEqual } from 'node:util';
import { startBackup } from '../../../base/files/backup.ts';
import { writeInside } from '../../../base/files/write.ts';
import type { Repository } from '../../../base/git/repository.ts';
import { PATHS } from '../../../base/paths.ts';
import { encodeLike } from '../../../base/text/encode.ts';
import { parseJson } from '../../../base/text/json.ts';
import { setMember } from '../../../base/text/json-splice.ts';
import { plain } from '../../../base/text/markdown.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import { createClaudeFile } from '../../claude-file.ts';
import { loadCodebase } from '../../loader.ts';
import { auditProfile, workTreeHas } from '../audit.ts';
import { createScanCache } from '../connectors/scanner.ts';
import { detectProfile } from '../detect/index.ts';
import { describeUnits } from '../detect/modules.ts';
import { type MissingDoc, missingReferenceDocs } from '../detect/reference-docs.ts';
import { type Survey, toSurvey } from '../detect/survey.ts';
import { asProblems, type Defect, type ProfileProblem } from '../findings.ts';
import { isRemark } from '../recognize.ts';
import { referencePath } from '../reference-path.ts';
import { pathsMatchingAny } from '../regex.ts';
import { type Profile, VERSION_1_SECTIONS } from '../schema.ts';
import { unlistedUnits } from '../units.ts';
import { validateProfile } from '../validate.ts';
import { readCurated, requireNoError } from './curated.ts';
import { type QueuedTask, queueDocTasks } from './doc-tasks.ts';
import { type Disagreement, type MergeRules, mergeProfile } from './merge.ts';
import { type Proposal, proposeConnections } from './proposals.ts';

export interface ScanOptions {
  dryRun?: boolean;
  /** Writes the proposed implicit connections too. */
  connections?: boolean;
  tasks?: boolean;
}

export interface ScanResult {
  file: string;
  /** False in a dry run, and when nothing changed. */
  written: boolean;
  created: boolean;
  backup?: string;
  scale: {
    size: 'small' | 'medium' | 'large';
    modules: number;
    sourceFiles: number;
    lines: number;
    testFiles: number;
  };
  /** The sections of the profile that changed. */
  changed: string[];
  unchanged: string[];
  /** Regexes and paths that match nothing, and regexes that match too much. */
  stale: ProfileProblem[];
  disagreements: Disagreement[];
  proposals: Proposal[];
  missingDocs: MissingDoc[];
  tasks: QueuedTask[];
  createdClaudeFile: boolean;
  profile: Profile;
}

function measureScale({ units, code, tests }: Survey): ScanResult['scale'] {
  const lines = code.reduce((sum, { facts }) => sum + (facts?.lines ?? 0), 0);
  const size = lines < 10_000 ? 'small' : lines < 100_000 ? 'medium' : 'large';
  return { size, modules: units.length, sourceFiles: code.length, lines, testFiles: tests.length };
}

function mergeRules(
  frame: Frame,
  curated: Partial<Profile>,
  unlisted: ReadonlySet<string>,
  dead: readonly Defect[],
): MergeRules {
  const overlaps = (
    entries: readonly { pathRegexes: string[] }[] = [],
    item: Record<string, unknown>,
  ): boolean =>
    pathsMatchingAny(
      entries.flatMap(({ pathRegexes }) => pathRegexes),
      pathsMatchingAny(item.pathRegexes as string[], frame.tree.paths),
    ).length > 0;
  const covers: Record<string, (item: Record<string, unknown>) => boolean> = {
    modules: (item) => !unlisted.has(String(item.name)),
    contextGroups: (item) => overlaps(curated.contextGroups, item),
    'designSystem.appMappings': (item) => overlaps(curated.designSystem?.appMappings, item),
    referenceDocs: (item) =>
      (curated.referenceDocs ?? []).some(
        ({ filename }) => referencePath(filename) === referencePath(String(item.filename)),
      ),
  };
  return {
    isDead: (path) => dead.some(({ code, at }) => code !== 'profile-overlap' && isDeepStrictEqual(at, path)),
    isCovered: (list, item) => covers[list]?.(item) ?? false,
  };
}

/** Version 1 has its own lists of services and apps, and gets no second one. */
function fittedTo(curated: Partial<Profile>, found: Profile): Partial<Profile> {
  if (curated.modules || !VERSION_1_SECTIONS.some((name) => name in curated)) return found;
  const { modules: _modules, schemaVersion: _version, ...rest } = found;
  return rest;
}

function claudeSkeleton({ project }: Profile): string {
  return [
    `# ${plain(project?.name ?? 'This project')}`,
    ...(project?.description ? [plain(project.description)] : []),
    `The stack, the modules, the test commands and the rules for each area are in \`${PATHS.profile}\`.`,
  ].join('\n\n');
}

/** Detects the stack of HEAD and merges it into the work tree's profile. */
export async function scanProject(repo: Repository, options: ScanOptions = {}): Promise<ScanResult> {
  // Once to refuse a broken file at once, and again below, as it may be saved while the code loads.
  readCurated(repo);
  const codebase = await loadCodebase(repo, { kind: 'worktree' });
  const curated = readCurated(repo);
  const { frame, connections = [] } = codebase;
  const exists = workTreeHas(repo, frame);
  const before = auditProfile(repo, frame, curated.value, exists);
  requireNoError(before, curated.text);

  const scan = createScanCache(repo);
  const survey = toSurvey(codebase, { exists, read: (scanner) => scan(frame.tree, [scanner]).of(scanner) });
  const modules = describeUnits(survey);
  const found = detectProfile(survey, [...modules.values()]);
  const rules = curated.value.graphConnectors?.implicitConnections ?? [];
  const proposals = proposeConnections(survey, scan, { rules, connections });
  if (options.connections && proposals.length > 0)
    found.graphConnectors = {
      ...found.graphConnectors,
      implicitConnections: proposals.map(({ rule }) => rule),
    };

  const unlisted = unlistedUnits(frame, curated.value.modules?.map(({ pathRegex }) => pathRegex) ?? []);
  const names = new Set(unlisted.flatMap((unit) => modules.get(unit)?.name ?? []));
  const { edits, disagreements } = mergeProfile(
    curated.value,
    fittedTo(curated.value, found),
    mergeRules(frame, curated.value, names, before),
  );
  const text = edits.reduce((edited, { at, value }) => setMember(edited, [...at], value), curated.text);
  const profile = parseJson(text, PATHS.profile) as Profile;
  requireNoError(validateProfile(profile), curated.text);
  const stale = auditProfile(repo, frame, profile, exists);

  const written = edits.length > 0 && !options.dryRun;
  const backup = startBackup(repo);
  if (written) {
    backup.save(PATHS.profile);
    writeInside(repo, PATHS.profile, encodeLike(curated.bytes, text));
  }
  const missingDocs = missingReferenceDocs(profile, survey);
  const changed = new Set(edits.map(({ at }) => String(at[0])));
  return {
    file: PATHS.profile,
    written,
    created: !curated.bytes,
    backup: backup.saved.length > 0 ? backup.folder : undefined,
    scale: measureScale(survey),
    changed: [...changed],
    unchanged: Object.keys(profile).filter((name) => !changed.has(name) && !isRemark(name)),
    stale: asProblems(stale, text),
    disagreements,
    proposals,
    missingDocs,
    createdClaudeFile: createClaudeFile(repo, { body: claudeSkeleton(profile), dryRun: options.dryRun }),
    tasks: options.tasks ? await queueDocTasks(repo, missingDocs, options.dryRun) : [],
    profile,
  };
}
