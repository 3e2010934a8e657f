import { byText } from '../../base/text/order.ts';
import type { RepoFile } from '../../graph/types.ts';

export const SEVERITIES = ['error', 'warning', 'note'] as const;

/** What each code means, for formats that describe their rules. */
export const FINDING_CODES = {
  'symbol-gone': 'A use of something that was removed, renamed, moved or made private',
  'call-mismatch': 'A call whose arguments no longer fit',
  'import-unresolved': 'An import that does not resolve',
  'method-missing': 'An implementation that lacks a required method, or whose method no longer fits',
  boundary: 'A new import that the configured boundaries forbid',
  'boundary-unmatched': 'A boundary that names no module or file',
  'import-cycle': 'A new import cycle',
  'syntax-error': 'A file that no longer parses',
  'generated-edited': 'A generated file that changed while its source did not',
  described: 'A changed symbol that an instruction file or a note describes',
  'changed-elsewhere': 'A changed symbol that another worktree changes too',
  'companion-unchanged': 'A file that nearly always changes with these, and did not',
  'endpoint-changed': 'A route that is new or gone',
  'schema-changed': 'A model, table, column or relation that is new or gone',
  'setting-changed': 'A setting that is new or gone',
  untested: 'A changed symbol that no test reaches',
} as const;

export interface Finding {
  code: keyof typeof FINDING_CODES;
  /** An error is sure. */
  severity: (typeof SEVERITIES)[number];
  file: string;
  line?: number;
  /** One line of Markdown. */
  message: string;
  /** The changed file that brought it about, with the symbol if there is one. */
  cause: { path: string; symbol?: string };
}

/** The gravest first, then by place. */
export function sortFindings(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((one) => [[one.file, one.line, one.message].join('\0'), one]));
  return [...distinct.values()].sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      byText(a.file, b.file) ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

/** Fixtures and others' code are not built with the project, and may be broken on purpose. */
export const canBreak = ({ role }: Pick<RepoFile, 'role'>): boolean =>
  role !== 'fixture' && role !== 'vendored';
