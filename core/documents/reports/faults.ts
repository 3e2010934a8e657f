import { plain, pointer } from '../../base/text/markdown.ts';
import type { Dependent, RepoFile } from '../../graph/types.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { type Finding, userCount } from './finding.ts';

const isOwnCode = ({ role }: RepoFile): boolean => role === 'source' || role === 'test';

/** Source before tests, and among source what most files depend on. */
const rateFile = (file: RepoFile, dependents: readonly Dependent[]): number =>
  file.role === 'source' ? 1 + userCount(dependents) : 0;

function createFinding(file: RepoFile, line: number | undefined, score: number, say: () => string): Finding {
  const key = `${file.path}\0${String(line).padStart(8)}`;
  const shown = line && Math.min(line, Math.max(file.facts?.lines ?? 1, 1));
  return {
    score,
    key,
    render: () => ({ text: `- ${pointer(file.path, shown)} ${say()}`, cites: [file.path] }),
  };
}

export function brokenImports(file: RepoFile, dependents: readonly Dependent[]): Finding[] {
  if (file.broken.length === 0 || !isOwnCode(file)) return [];
  const distinct = new Map(file.broken.toReversed().map(({ specifier, line }) => [specifier, line]));
  const score = rateFile(file, dependents);
  return Array.from(distinct, ([specifier, line]) =>
    createFinding(file, line, score, () => `imports "${plain(specifier)}", which is not in this commit.`),
  );
}

export function flaggedComments(file: RepoFile, dependents: readonly Dependent[]): Finding[] {
  if (!file.facts?.remarks.length || !isOwnCode(file)) return [];
  const flagged = file.facts.remarks.filter(({ kind }) => kind === 'fixme' || kind === 'hack');
  const importance = flagged.length > 0 ? rateFile(file, dependents) : 0;
  // Each further remark of one file counts for less, so that no file fills the list.
  return flagged.map(({ kind, text, line }, index) =>
    createFinding(
      file,
      line,
      text ? (1 + importance) / 4 ** index : 0,
      () => `${kind.toUpperCase()}${text ? `: ${plain(text)}` : ''}`,
    ),
  );
}

function missingContent({ path, role }: RepoFile, frame: Frame): string | undefined {
  const submodules = frame.tree.text('.gitmodules')?.split('\n') ?? [];
  if (submodules.some((line) => line.trim() === `path = ${path}`)) return 'is a submodule';
  return role === 'source' ? 'is a symbolic link' : undefined;
}

export function unreadFiles(file: RepoFile, dependents: readonly Dependent[], frame: Frame): Finding[] {
  if (file.blob === undefined) {
    const reason = ['vendored', 'generated', 'fixture'].includes(file.role)
      ? undefined
      : missingContent(file, frame);
    return reason ? [createFinding(file, undefined, -1, () => `${reason}.`)] : [];
  }
  const problem = file.facts?.problem;
  if (!problem || !isOwnCode(file) || file.language?.unread) return [];
  // A parser may be older than the language, so its failure does not prove the file wrong.
  const reason = problem.reason.replace(/^syntax error/, 'could not be read by ctxd');
  return [
    createFinding(
      file,
      problem.line,
      rateFile(file, dependents),
      () => `${plain(reason).replace(/\.$/, '')}.`,
    ),
  ];
}
