import * as z from 'zod/mini';
import { InputError } from '../../base/errors.ts';
import { PATHS } from '../../base/paths.ts';
import { findJsonLine, jsonPathText, parseJson } from '../../base/text/json.ts';
import { normalizeTypedPath, pickPathReader } from '../../base/text/path.ts';
import { describeIssue } from '../../source/authored/validate.ts';

const MAX_FAULTS = 20;
const UTC_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|\+00:?00)$/;

const matching = (pattern: RegExp, message: string) => z.string().check(z.regex(pattern, message));
const path = z.pipe(z.string().check(z.minLength(1)), z.transform(normalizeTypedPath));
const patterns = z.optional(z.array(z.string()));
const count = z.int().check(z.gte(0));

function isUtcTime(text: string): boolean {
  const time = UTC_TIME.test(text) ? Date.parse(text) : Number.NaN;
  // Date.parse rolls 30 February over into March.
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === text.slice(0, 10);
}

const manifestModule = z.looseObject({
  name: matching(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'must be kebab-case, such as "http-client"'),
  doc: path,
  summary: z.string(),
  priority: z.int(),
  match: z
    .looseObject({ exactFiles: patterns, prefixes: patterns, globs: patterns })
    .check(
      z.refine(
        ({ exactFiles = [], prefixes = [], globs = [] }) =>
          exactFiles.length + prefixes.length + globs.length > 0,
        'is empty: it needs exactFiles, prefixes or globs',
      ),
    ),
});

const manifestSchema = z.looseObject({
  schemaVersion: z.literal(2),
  edcVersion: matching(/^\d+\.\d+\.\d+([-+][\w.+-]+)?$/, 'must be a version such as "2.0.0"'),
  generatedAt: z.string().check(z.refine(isUtcTime, 'must be a UTC time such as "2025-01-31T09:30:00Z"')),
  sourceCommit: matching(/^([0-9a-f]{40}|[0-9a-f]{64})$/, 'must be a full commit id'),
  repoContextFile: path,
  reports: z.looseObject({ issues: path, complexity: path }),
  build: z.looseObject({ buildInfoFile: path }),
  policy: z.looseObject({
    defaultMode: z.enum(['advisory', 'inject']),
    unmatchedPathPolicy: z.literal('warn-allow'),
    guardedTools: patterns,
    discoveryGatedOnIndex: patterns,
    bootstrapAlwaysReadable: patterns,
  }),
  modules: z.array(manifestModule),
  unmapped: z.looseObject({ allowedGlobs: z.array(z.string()) }),
  coverage: z.looseObject({ mappedFileCount: count, unmappedFileCount: count, ambiguousPathCount: count }),
});

export type Manifest = z.output<typeof manifestSchema>;

export interface ManifestReading {
  /** Present only when there are no faults. */
  manifest?: Manifest;
  faults: { line?: number; reason: string }[];
}

function repeatedNames({ modules }: Manifest): { path: PropertyKey[]; message: string }[] {
  const seen = new Set<string>();
  return modules.flatMap(({ name }, index) => {
    if (seen.has(name)) return [{ path: ['modules', index, 'name'], message: `repeats "${name}"` }];
    seen.add(name);
    return [];
  });
}

function normalizePatterns(manifest: Manifest): Manifest {
  const read = pickPathReader(manifest.generator);
  for (const { match } of manifest.modules)
    for (const kind of ['exactFiles', 'prefixes', 'globs'] as const) match[kind] &&= match[kind].map(read);
  manifest.unmapped.allowedGlobs = manifest.unmapped.allowedGlobs.map(read);
  return manifest;
}

/** Checks `.context/manifest.json`, whoever wrote it. Unknown keys are kept. */
export function validateManifest(text: string): ManifestReading {
  let value: unknown;
  try {
    // Strictly, as the scripts that read a manifest do.
    value = parseJson(text, PATHS.manifest, true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { faults: [{ line: error.line, reason: error.reason }] };
  }
  const result = manifestSchema.safeParse(value, { error: describeIssue });
  const issues = result.success ? repeatedNames(result.data) : result.error.issues;
  if (issues.length === 0) return { manifest: result.data && normalizePatterns(result.data), faults: [] };
  return {
    faults: issues.slice(0, MAX_FAULTS).map(({ path, message }) => ({
      line: findJsonLine(text, path),
      reason: `${jsonPathText(path) || 'the file'} ${message}`,
    })),
  };
}
