import { PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { baseName, dirName } from '../../../base/text/path.ts';
import { getBuilt } from '../built.ts';
import { getFrame } from '../frame.ts';
import type { Subject } from '../subject.ts';

/** A notes file goes into the doc of the module that it is named after; with no such module it is unread. */
export async function checkNotes(subject: Subject): Promise<Problem[]> {
  const notes = [...(subject.authored?.files.keys() ?? [])].filter(
    (path) => dirName(path) === PATHS.notes && path !== PATHS.projectNote,
  );
  if (notes.length === 0) return [];
  const current = subject.freshness?.pending ? undefined : getBuilt(subject).manifest;
  const modules = current?.modules ?? (await getFrame(subject)).map.modules;
  const names = new Set(modules.map(({ name }) => `${name}.md`));
  return notes
    .filter((path) => !names.has(baseName(path)))
    .map((file) => ({
      code: 'note-orphan',
      severity: 'warning',
      file,
      message: `there is no module "${baseName(file).slice(0, -'.md'.length)}", so this note reaches no doc`,
      fix: `Name it after one of \`ctxd modules\`, or move its text to ${PATHS.projectNote}.`,
    }));
}
