import { pathToFileURL } from 'node:url';
import { type Repository, readSetting } from '../../core/api/git.ts';

/** The URL that opens a line, by the editor's command. */
export const EDITORS: Record<string, string> = {
  code: 'vscode://file{path}:{line}',
  'code-insiders': 'vscode-insiders://file{path}:{line}',
  codium: 'vscodium://file{path}:{line}',
  cursor: 'cursor://file{path}:{line}',
  windsurf: 'windsurf://file{path}:{line}',
  zed: 'zed://file{path}:{line}',
  idea: 'idea://open?file={path}&line={line}',
};

/** The first editor with a URL among those that git and the environment name; else VS Code. */
export async function findEditor(repo: Repository): Promise<string> {
  const commands = [await readSetting(repo, 'core.editor'), process.env.VISUAL, process.env.EDITOR];
  const words = commands.flatMap((command) => command?.toLowerCase().split(/[^\w-]+/) ?? []);
  return words.find((word) => Object.hasOwn(EDITORS, word)) ?? 'code';
}

/** `editor` is a name in `EDITORS`, or a URL like theirs. */
export const linkEditor = (editor: string, file: string, line: number): string =>
  (EDITORS[editor] ?? editor)
    .replace('{path}', () => pathToFileURL(file).pathname.replaceAll('&', '%26'))
    .replace('{line}', String(line));
