import type { Problem } from '../../base/problem.ts';
import { code } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { escapeControls } from '../controls.ts';

/** "AGENTS.md:3, 7; GEMINI.md:1 `b.ts`", where a name is given only if the message lacks it. */
function formatRepeats({ message, also = [] }: Problem): string {
  const describe = ({ line, name }: { line: number; name: string }): string =>
    message.includes(code(name)) ? `${line}` : `${line} ${code(name)}`;
  const files = [...groupBy(also, ({ file }) => file)];
  return files.map(([file, places]) => `${file}:${places.map(describe).join(', ')}`).join('; ');
}

function formatProblem(problem: Problem): string[] {
  const { file, line, severity, message, also } = problem;
  const text = `${file}${line ? `:${line}` : ''}  ${severity === 'warning' ? 'warning: ' : ''}${message}`;
  return [text, ...(also ? [`  also ${formatRepeats(problem)}`] : [])].map(escapeControls);
}

/** Warnings first, so that errors end up next to the prompt. Problems that share a fix name it once. */
export function formatProblems(problems: readonly Problem[]): string[] {
  return (['warning', 'error'] as const).flatMap((severity) => {
    const byFix = groupBy(
      problems.filter((problem) => problem.severity === severity),
      ({ fix }) => fix,
    );
    return [...byFix].flatMap(([fix, group]) => [...group.flatMap(formatProblem), ...(fix ? [fix] : [])]);
  });
}

/** Workflow commands, which GitHub Actions shows on the lines that they name. */
export function formatAnnotations(
  problems: readonly (Omit<Problem, 'severity'> & { severity: Problem['severity'] | 'notice' })[],
): string[] {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const places = problems.flatMap((problem) => [
    problem,
    ...(problem.also ?? []).map((place) => ({ ...problem, ...place })),
  ]);
  return places.map(({ code, severity, file, line, message, fix }) => {
    const place = `file=${property(file)}${line ? `,line=${line}` : ''}`;
    return `::${severity} ${place},title=ctxd ${code}::${data(fix ? `${message}\n${fix}` : message)}`;
  });
}
