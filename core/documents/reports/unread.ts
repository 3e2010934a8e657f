import { query } from '../../base/query/query.ts';
import { plural, pointer } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { CODEBASE } from '../../graph/types.ts';
import { moduleNames } from '../../graph/views.ts';
import { labelLanguage } from '../../syntax/languages/index.ts';
import { wholeAnalysis } from './finding.ts';

const listUnread = query(CODEBASE, 'unreadSource', ({ findFiles }, module) =>
  findFiles(module)
    .filter(({ role, language }) => role === 'source' && language?.unread === 'source')
    .map(({ path, facts }) => ({ path, language: labelLanguage(path), lines: facts?.lines ?? 0 })),
);

/** One finding for each language, with its largest file. */
export const unreadLanguages = wholeAnalysis('unreadLanguages', (codebase) => {
  const files = moduleNames(codebase).flatMap((module) => listUnread(codebase, module));
  return Array.from(
    groupBy(files, ({ language }) => language),
    ([language, own]) => {
      const lines = own.reduce((sum, file) => sum + file.lines, 0);
      const { path } = own.reduce((largest, file) => (file.lines > largest.lines ? file : largest));
      const text = `- ${language}: ${plural(lines, 'line')} in ${plural(own.length, 'file')}, most in ${pointer(path)}.`;
      return { score: lines, key: language, render: () => ({ text, cites: [path] }) };
    },
  );
});
