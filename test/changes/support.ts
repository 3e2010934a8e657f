import { checkChanges } from '../../core/answers/check/check.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { createRepo, type Files } from '../support/repo.ts';

/** A check of saved edits on top of one commit. */
export async function checkAfter(start: Files, edits: Files, request = {}) {
  const repo = createRepo(start);
  repo.write(edits);
  const report = await checkChanges(openRepository(repo.root), request);
  return {
    ...report,
    found: report.findings
      .filter(({ code }) => code !== 'untested')
      .map(({ severity, code, file, line }) => `${severity} ${code} ${file}${line ? `:${line}` : ''}`),
    changed: report.changes.map(({ change, symbol, path, from }) =>
      [change, symbol ?? path, from].filter(Boolean).join(' '),
    ),
  };
}

/** The same files, with one replacement in one of them. */
export function replaceIn(files: Files, path: string, old: string | RegExp, now: string) {
  const edited = (files[path] as string).replace(old, now);
  if (edited === files[path]) throw new Error(`${path} does not hold ${old}`);
  return { [path]: edited };
}
