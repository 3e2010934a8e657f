// Finds the names in a code fence: in commands, and in a drawing of folders.
import type { Fence } from '../../base/text/markdown-lines.ts';
import { findScripts, markArguments } from './commands.ts';
import { givesVerdict } from './examples.ts';
import { findPaths } from './mentions.ts';
import type { Mention } from './reference.ts';

const SHELL = /^(sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat)$/;
const PLAIN = /^(|text|txt|plain|plaintext|tree)$/;
const BRANCH = /^[\s│|]*(?:[├└|`+][─-]{1,3} ?)?/; // "│  ├── " of "│  ├── cart.ts"
const ENTRY = /^(\S+)(\s*$|\s\s|\s\W)/; // A name alone, or with a remark set apart

/** Undefined for a fence in a programming language, whose names are made up as often as not. */
export function createFenceReader({
  language,
  line: block,
}: Fence): ((line: string) => Mention[]) | undefined {
  const isShell = SHELL.test(language);
  if (!isShell && !PLAIN.test(language)) return undefined;
  let changedFolder = false;
  let sketched = false;
  let folders: { column: number; name: string }[] = [];
  return (line) => {
    changedFolder ||= /(^|\s)cd /.test(line);
    sketched ||= givesVerdict(line);
    const branch = BRANCH.exec(line)?.[0].length ?? 0;
    const name = ENTRY.exec(line.slice(branch))?.[1];
    const isLabel = !name && /[├└]/.test(line);
    if (name || isLabel) folders = folders.filter(({ column }) => column < branch);
    const drawnUnder = folders.map((folder) => folder.name);
    if (name?.endsWith('/')) folders.push({ column: branch, name: name.slice(0, -1) });
    // "└── (planned)" is no folder, so nothing is known of what is drawn in it.
    if (isLabel) folders.push({ column: branch, name: '*' });
    // An unindented folder is the drawing's root, which often bears the project's name.
    const isEntry = name !== undefined && (branch > 0 || !name.endsWith('/'));
    const paths = markArguments(line, 0, findPaths(line, 0, 'fence'), isShell).map(
      (path): Mention =>
        isEntry && path.column === branch && !path.use ? { ...path, use: 'listing', drawnUnder } : path,
    );
    const scripts = findScripts(line, 0, 'fence').map((script) => ({
      ...script,
      elsewhere: script.elsewhere || changedFolder,
    }));
    return [...paths, ...scripts].map((mention) => ({ ...mention, block, sketched }));
  };
}
