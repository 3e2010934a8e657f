import { VERSION } from '../../base/installation.ts';
import { moduleDocPath, PATHS } from '../../base/paths.ts';
import { asRecord } from '../../base/text/json-value.ts';
import { moduleSummary } from '../../documents/summary.ts';
import type { Codebase } from '../../graph/types.ts';
import { configSchema } from '../../source/authored/config.ts';
import type { Authored } from '../../source/authored/read.ts';
import { getAllowedGlobs, measureCoverage } from './coverage.ts';

type Json = Record<string, unknown>;

/** The config outranks the manifest on disk, of whose policy only valid values are kept. */
export function pickPolicy(
  { config }: Authored,
  onDisk: Json | undefined,
): Json & { defaultMode: 'advisory' | 'inject' } {
  const carried = Object.entries(asRecord(onDisk?.policy)).filter(
    ([key, value]) => configSchema.safeParse({ policy: { [key]: value } }).success,
  );
  const set = Object.entries(config.policy).filter(([, value]) => value !== undefined);
  return {
    defaultMode: 'advisory',
    unmatchedPathPolicy: 'warn-allow',
    ...Object.fromEntries([...carried, ...set]),
  };
}

/** `own`, followed by the keys that only `others` have. */
function withUnknown(own: Json, ...others: unknown[]): Json {
  return Object.assign({ ...own }, ...others.map(asRecord), own);
}

/** `.context/manifest.json`. Keys that ctxd does not know are carried over from the one on disk. */
export function edcManifest(
  codebase: Codebase,
  commit: string,
  generatedAt: string,
  onDisk: Json | undefined,
): Json {
  const { frame } = codebase;
  const extra = frame.authored.config.manifest;
  const listed = Array.isArray(onDisk?.modules) ? onDisk.modules.map(asRecord) : [];
  const earlier = new Map(listed.map((entry) => [entry.name, entry]));
  const modules = codebase.modules.map((view) => {
    const { name, priority, match } = view.spec;
    const own = { name, doc: moduleDocPath(name), summary: moduleSummary(view), priority, match };
    return withUnknown(own, earlier.get(name), view.spec.listed);
  });
  const manifest = {
    schemaVersion: 2,
    edcVersion: '2.0.0',
    generator: `ctxd ${VERSION}`,
    generatedAt,
    sourceCommit: commit,
    repoContextFile: PATHS.index,
    reports: withUnknown(
      { issues: PATHS.issues, complexity: PATHS.complexity },
      onDisk?.reports,
      extra.reports,
    ),
    build: withUnknown({ buildInfoFile: PATHS.buildInfo }, onDisk?.build, extra.build),
    policy: pickPolicy(frame.authored, onDisk),
    modules,
    unmapped: withUnknown(
      { allowedGlobs: getAllowedGlobs(frame) },
      onDisk?.unmapped,
      frame.authored.config.unmapped,
    ),
    coverage: withUnknown({ ...measureCoverage(codebase) }, onDisk?.coverage, extra.coverage),
  };
  return withUnknown(manifest, onDisk, extra);
}
