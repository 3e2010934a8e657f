import { readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { readBlocks } from '../../base/text/markdown-blocks.ts';
import { redactProse } from '../../base/text/secrets.ts';
import { plainWords } from '../../knowledge/notes/note.ts';
import type { Part } from './part.ts';

const wording = (text: string): string => plainWords(text).join(' ');

/** Notes are woven into the docs, so this holds only those that the docs had no room for. */
export function notesPart(repo: Repository, name: string, source: string, docs: readonly Part[]): Part[] {
  const shown = wording(docs.map(({ text }) => text).join('\n'));
  const lines = readBlocks(readTextInside(repo.root, source) ?? '')
    .filter(({ type }) => type !== 'heading')
    .map((block) => redactProse(block.type === 'row' ? block.cells.join(' — ') : block.text))
    .filter((text) => !shown.includes(wording(text.replace(/^\[[ xX]\]/, ''))))
    .map((text) => `- ${text}`);
  return lines.length > 0 ? [{ kind: 'notes', source, text: `# Notes: ${name}\n\n${lines.join('\n')}` }] : [];
}
