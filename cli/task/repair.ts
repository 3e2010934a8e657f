import { flatten, type TaskRepair } from '../../core/api/tasks.ts';
import { plural } from '../../core/api/text.ts';

export function describeTaskRepair({ renumbered, redirected, written, backup }: TaskRepair): string[] {
  if (written.length === 0) return [];
  return [
    ...renumbered.map(({ from, to, title }) => flatten(`Task ${from} "${title}" is now task ${to}.`)),
    ...redirected.map(({ id, waitsOn }) => `Task ${id} now waits on ${waitsOn.join(', ')}.`),
    `Wrote ${written.length > 3 ? plural(written.length, 'task file') : written.join(', ')}. Review, \`git add tasks\` and commit.`,
    ...(backup ? [`What they held before is in ${backup}`] : []),
  ];
}
