// After a clash, `waitsOn: [5]` may mean either of the tasks that had the id 5. History says which.
import type { Repository } from '../../base/git/repository.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { askGit } from './ask-git.ts';
import { identifyTask } from './folders.ts';
import { type Fields, taskPath } from './task.ts';
import { readWaits } from './waits.ts';

/** A task, with the folder that it had before the repair and the id that it has now. */
export interface MovedTask {
  folder: string;
  id: number;
  fields: Fields;
}

/** `5` for the folders `5` and `5-theirs`. */
const readFormerId = ({ folder }: MovedTask): number => Number.parseInt(folder, 10);

/** Who had `moved`'s former id in each commit in which `waiter` waited on that id. */
function listAwaited(repo: Repository, waiter: MovedTask, moved: MovedTask): string[] {
  const id = readFormerId(moved);
  const [own, awaited] = [taskPath(readFormerId(waiter)), taskPath(id)];
  const read = (commit: string, path: string): Fields | undefined =>
    parseJsonObject(askGit(repo, 'cat-file', 'blob', `${commit}:${path}`) ?? '');
  // A pull from a URL leaves the other side under no ref.
  const tips = ['--ignore-missing', '--all', 'MERGE_HEAD'];
  const commits = askGit(repo, 'rev-list', '--full-history', '--no-merges', ...tips, '--', own, awaited);
  return (commits?.match(/\w+/g) ?? []).flatMap((commit) => {
    const then = read(commit, own);
    if (!then || identifyTask(then) !== identifyTask(waiter.fields) || !readWaits(then).ids.includes(id))
      return [];
    // Once both tasks stand side by side, the id no longer says which was meant.
    if (moved.folder !== String(id) && read(commit, taskPath(moved.folder))) return [];
    const holder = read(commit, awaited);
    return holder ? identifyTask(holder) : [];
  });
}

/** The ids that `waiter` should wait on. One stays as it is unless it can only have meant a renumbered task. */
export function followWaits(repo: Repository, waiter: MovedTask, tasks: readonly MovedTask[]): number[] {
  return readWaits(waiter.fields).ids.flatMap((id) => {
    const moved = tasks.filter((task) => task !== waiter && task.id !== id && readFormerId(task) === id);
    const holder = tasks.find((task) => task.id === id);
    if (!holder && moved.length === 1) return moved.map((task) => task.id);
    const awaited = new Set(moved.flatMap((task) => listAwaited(repo, waiter, task)));
    const meant = [holder ?? [], moved].flat().filter(({ fields }) => awaited.has(identifyTask(fields)));
    return meant.length > 0 ? meant.map((task) => task.id) : id;
  });
}
