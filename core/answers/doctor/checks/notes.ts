import { PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { folderOf, nameOf } from '../../../base/text/path.ts';
import { builtOf } from '../built.ts';
import { frameOf } from '../frame.ts';
import type { Subject } from '../subject.ts';

/** A notes file goes into the doc of the module that it is named after; with no such module it is unread. */
export async function checkNotes(subject: Subject): Promise<Problem[]> {
  const notes = [...(subject.authored?.files.keys() ?? [])].filter(
    (path) => folderOf(path) === PATHS.notes && path !== PATHS.projectNote,
  );
  if (notes.length === 0) return [];
  const current = subject.freshness?.pending ? undefined : builtOf(subject).manifest;
  const modules = current?.modules ?? (await frameOf(subject)).map.modules;
  const names = new Set(modules.map(({ name }) => `${name}.md`));
  return notes
    .filter((path) => !names.has(nameOf(path)))
    .map((file) => ({
      code: 'note-orphan',
      severity: 'warning',
      file,
      message: `there is no module "${nameOf(file).slice(0, -'.md'.length)}", so this note reaches no doc`,
      fix: `Name it after one of \`ctxd modules\`, or move its text to ${PATHS.projectNote}.`,
    }));
}
