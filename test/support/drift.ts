import { examine } from '../../core/answers/doctor/doctor.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { createRepo, type Files, type TestRepo } from './repo.ts';

export const AUTH =
  'export function login(user: string) {\n  return user.trim();\n}\nexport const MAX_TRIES = 3;\n';
export const BASE = { 'src/auth.ts': AUTH, 'src/app.ts': 'export const app = 1;\n' };

/** Doctor's findings for HEAD, a line each, without commit ids. */
export async function findings(repo: TestRepo, base: string) {
  const { problems } = await examine(openRepository(repo.root), { rev: 'HEAD', base });
  return problems.map(({ severity, file, line, message, also = [] }) => {
    const places = [{ file, line }, ...also].map((place) => `${place.file}:${place.line}`).join(' ');
    return `${severity} ${places} ${message.replace(/ (in|since) [0-9a-f]{7}/, '')}`;
  });
}

/** The findings for these commits on top of `start`. */
export function push(start: Files, ...commits: Files[]) {
  const repo = createRepo({ ...BASE, ...start });
  for (const files of commits) repo.commit(files);
  return findings(repo, `HEAD~${commits.length}`);
}

/** The findings at the last of these commits, with no range to refuse. */
export function findOld(start: Files, ...commits: Files[]) {
  const repo = createRepo({ ...BASE, ...start });
  for (const files of commits) repo.commit(files);
  return findings(repo, 'HEAD');
}

export const page = (...paragraphs: string[]) => ({ 'AGENTS.md': `${paragraphs.join('\n\n')}\n` });

export const fence = (language: string, ...lines: string[]) =>
  [`\`\`\`${language}`, ...lines, '```'].join('\n');
