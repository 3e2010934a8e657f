import type { Problem } from '../../base/problem.ts';
import { groupBy } from '../../base/text/order.ts';

function formatProblem({ file, line, severity, message }: Problem): string {
  const text = `${file}${line ? `:${line}` : ''}  ${severity === 'warning' ? 'warning: ' : ''}${message}`;
  // Names from the repository must not start a line of their own or drive the terminal.
  return text.replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1));
}

/** Warnings first, so that errors end up next to the prompt. Problems that share a fix name it once. */
export function formatProblems(problems: readonly Problem[]): string[] {
  return (['warning', 'error'] as const).flatMap((severity) => {
    const byFix = groupBy(
      problems.filter((problem) => problem.severity === severity),
      ({ fix }) => fix,
    );
    return [...byFix].flatMap(([fix, group]) => [...group.map(formatProblem), ...(fix ? [fix] : [])]);
  });
}

/** Workflow commands, which GitHub Actions shows on the lines that they name. */
export function formatAnnotations(problems: readonly Problem[]): string[] {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  return problems.map(({ code, severity, file, line, message, fix }) => {
    const place = `file=${property(file)}${line ? `,line=${line}` : ''}`;
    return `::${severity} ${place},title=ctxd ${code}::${data(fix ? `${message}\n${fix}` : message)}`;
  });
}
