import { type MissingImport, missingImport } from '../../core/api/layout.ts';
import { PATHS } from '../../core/api/paths.ts';
import type { StatusSection } from './section.ts';

export const importAdvice = ({ file, line }: MissingImport): string =>
  `${file} does not import ${PATHS.agents}, so Claude Code skips that file. Add the line: ${line}`;

export const claudeFileSection: StatusSection = async (repo) => {
  const missing = missingImport(repo);
  return {
    data: { agents: { missingImport: missing ?? null } },
    rows: missing ? [['Agents', importAdvice(missing)]] : [],
  };
};
