export { checkChanges } from '../answers/check/check.ts';
export { formatMarkdown, formatText } from '../answers/check/format.ts';
export type { CheckReport } from '../answers/check/report.ts';
export { toSarif } from '../answers/check/sarif.ts';
export type { Finding } from '../changes/findings/finding.ts';
