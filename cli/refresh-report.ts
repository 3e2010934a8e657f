import { PATHS } from '../core/api/paths.ts';
import type { RefreshResult } from '../core/api/refresh.ts';
import { plural, shortId } from '../core/api/text.ts';

const SHOWN = 8;

export function renderList(label: string, items: readonly string[], limit = SHOWN): string[] {
  const rest = items.length > limit ? [`  … and ${items.length - limit} more`] : [];
  return [...items.slice(0, limit).map((item) => `  ${label} ${item}`), ...rest];
}

function durationText(ms: number): string {
  return ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** Files that did not parse, and where anything replaced was saved. */
export function refreshWarnings({
  problems,
  warnings = [],
  backup,
}: Pick<RefreshResult, 'problems' | 'warnings' | 'backup'>): string[] {
  const unread = problems.map(({ path, line, reason }) => `${path}${line ? `:${line}` : ''}: ${reason}`);
  return [
    ...(unread.length > 0
      ? [`${plural(unread.length, 'file')} could not be read in full (see ${PATHS.issues}):`]
      : []),
    ...renderList('-', unread, 3),
    ...warnings,
    ...(backup
      ? [
          `Saved ${plural(backup.paths.length, 'file')} that ctxd had not written to ${backup.folder}:`,
          ...renderList('-', backup.paths, 3),
          `Text that should last belongs in ${PATHS.notes}/<module>.md, which is woven into the docs.`,
        ]
      : []),
  ];
}

export function refreshLines(result: RefreshResult, dryRun = false): string[] {
  const { written, removed, parsed, cacheHits } = result;
  const at = shortId(result.commit);
  const work = `${parsed} parsed, ${cacheHits} cached, ${durationText(result.ms)}`;
  const scope = `${plural(result.files, 'file')} in ${plural(result.modules, 'module')}, ${plural(result.features, 'feature')}`;
  if (written.length + removed.length === 0)
    return [`Context is up to date at ${at}.`, ...(result.warnings ?? [])];
  if (dryRun) {
    return [
      `At ${at}: ${scope}. Nothing was written.`,
      ...renderList('would write', written, Infinity),
      ...renderList('would remove', removed, Infinity),
    ];
  }
  if (result.kind === 'build')
    return [`Built context at ${at}: ${scope} (${work}).`, ...refreshWarnings(result)];
  return [
    `Updated context to ${at} (${work}).`,
    ...renderList('wrote', written),
    ...renderList('removed', removed),
    ...refreshWarnings(result),
  ];
}

export function hookBackupLines(backup: RefreshResult['backup']): string[] {
  if (!backup) return [];
  return [
    `ctxd's own lines in ${backup.paths.join(', ')} had been edited. Your version is in ${backup.folder}.`,
  ];
}
