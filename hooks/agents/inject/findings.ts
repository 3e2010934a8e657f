import type { Finding } from '../../../core/api/check.ts';
import { code } from '../../../core/api/text.ts';

const MAX_LISTED = 15;

export const STOP_TITLE =
  '`ctxd check` finds errors that are new since this conversation began. Fix them, or say why they stay:';

/** Undefined when there are none. */
export function renderFindings(
  title: string,
  findings: readonly Finding[],
  base: string,
): string | undefined {
  if (findings.length === 0) return undefined;
  const lines = findings
    .slice(0, MAX_LISTED)
    .map(({ file, line, message }) => `- ${code(line ? `${file}:${line}` : file)} ${message}`);
  const cut = findings.length - lines.length;
  const more = cut > 0 ? [`… and ${cut} more: \`ctxd check --base ${base.slice(0, 12)}\` lists all.`] : [];
  return [title, ...lines, ...more].join('\n');
}
