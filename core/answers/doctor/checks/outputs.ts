import * as z from 'zod/mini';
import { readInside } from '../../../base/files/read.ts';
import { PATHS } from '../../../base/paths.ts';
import { type Problem, REPAIR, toProblem } from '../../../base/problem.ts';
import { sha256 } from '../../../base/text/hash.ts';
import { parseJson } from '../../../base/text/json.ts';
import { dirName, joinPath } from '../../../base/text/path.ts';
import { openJournal } from '../../../publish/refresh/journal.ts';
import { validateJson } from '../../../source/authored/validate.ts';
import { getBuilt } from '../built.ts';
import type { Subject } from '../subject.ts';

const hashes = z.record(
  z.string(),
  z.string().check(z.regex(/^sha256:[0-9a-f]{64}$/, 'must be "sha256:" and 64 hex digits')),
);

const compiledManifestSchema = z.looseObject({
  compiled_at: z
    .string()
    .check(
      z.refine(
        (time) => /^\d{4}-\d\d-\d\dT/.test(time) && !Number.isNaN(Date.parse(time)),
        'must be an ISO-8601 time',
      ),
    ),
  mode: z.enum(['compile', 'update']),
  baseline: z.looseObject({ git_commit: z.string(), dirty: z.boolean() }),
  inputs: z.looseObject({ files: z.looseObject({}) }),
  outputs: hashes,
  features: z.looseObject({}),
  stats: z.looseObject({}),
});

const KEEP_AS_NOTE = `Put notes in ${PATHS.notes}/ and settings in ${PATHS.config}: the next refresh backs an edit up and replaces it.`;

/** Path to SHA-256, for the files that MANIFEST.json lists. */
function listedOutputs(text: string): [string, string][] {
  const file = PATHS.compiledManifest;
  const { outputs } = validateJson(compiledManifestSchema, parseJson(text, file), { file, text });
  return Object.entries(outputs).flatMap(([name, hash]) => {
    const path = joinPath(PATHS.compiled, name);
    return path ? [[path, hash.slice('sha256:'.length)]] : [];
  });
}

function compare(subject: Subject, file: string, hash: string): Problem[] {
  const bytes = readInside(subject.repo.root, file);
  // git itself changes and removes committed docs, the feature map is the user's, and module docs have their own check.
  const committed = subject.authored?.config.commitDocs && (bytes !== undefined) === subject.tree.has(file);
  if (committed || file === PATHS.featureMap || (!bytes && dirName(file) === PATHS.moduleDocs)) return [];
  if (!bytes) return [{ code: 'file-missing', severity: 'error', file, message: 'is missing', fix: REPAIR }];
  // Rules added to a `.gitignore` are kept.
  if (sha256(bytes) === hash || subject.tree.has(file) || file.endsWith('/.gitignore')) return [];
  if (openJournal(subject.repo).wasAnnounced(sha256(bytes))) return [];
  return [
    { code: 'hand-edited', severity: 'warning', file, message: 'was edited by hand', fix: KEEP_AS_NOTE },
  ];
}

/** Checks MANIFEST.json, and the generated files against the hashes that it records. */
export function checkOutputs(subject: Subject): Problem[] {
  if (!subject.freshness || getBuilt(subject).kind !== 'present') return [];
  const written = Object.entries(subject.freshness.state?.outputs ?? {});
  const recorded = new Map(written.map(([path, record]) => [path, record.sha256]));
  const problems: Problem[] = [];
  try {
    const text = subject.text(PATHS.compiledManifest);
    for (const [path, hash] of text === undefined ? [] : listedOutputs(text)) recorded.set(path, hash);
  } catch (error) {
    problems.push({ ...toProblem('compiled-manifest-invalid', error), fix: REPAIR });
  }
  return [...problems, ...[...recorded].flatMap(([file, hash]) => compare(subject, file, hash))];
}
