// Finds the names in a code fence: in commands, in a drawing of folders, and in a sample of code.
import type { Fence } from '../../base/text/markdown-lines.ts';
import { findRunNames, findScripts, markArguments } from './commands.ts';
import { givesVerdict } from './examples.ts';
import { findNodeIds, findPaths, parseImport } from './mentions.ts';
import type { Mention } from './reference.ts';
import { isCompound } from './symbol-screen.ts';

const SHELL = /^(sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat)$/;
const PLAIN = /^(|text|txt|plain|plaintext|tree)$/;
const BRANCH = /^[\s│┃|]*(?:(?:[├└┣┗][─━-]{0,3}|[|`+][─-]{1,3}) ?)?(?:\p{Extended_Pictographic}\ufe0f? ?)?/u; // "│  ├── 📁 " of "│  ├── 📁 src/"
const DRAWS_BRANCH = /^[\s│┃|]*[├└┣┗]/;
const ENTRY = /^(\S+?)(\s*$|\s\s|\s\W|# )/; // A name alone, or with a remark set apart
const DRAWN_PATH = /^(\S+(?:\/|\.[a-z]\w*))\s/;
const CALL_OR_TYPE = /(?<![\w$])(?:[A-Z]\w+|[a-z_]\w+(?=\())/g;
const FULL_PATH = /^\w.*\/.*\.\w+$/;
const DEFINES_FUNCTION = /\b(?:function|def|func|fn|fun) (\w+)/g;

type LineReader = (line: string) => Mention[];

/** A sample's names are made up as often as not, so they count only where history shows that the project had them. */
function createSampleReader(): LineReader {
  const ownNames = new Set<string>();
  return (line) => {
    for (const [, name = ''] of line.matchAll(DEFINES_FUNCTION)) ownNames.add(name);
    const symbols = Array.from(line.matchAll(CALL_OR_TYPE))
      .filter(([name]) => isCompound(name) && !ownNames.has(name))
      .map(({ 0: text, index: column }): Mention => ({ kind: 'symbol', setting: 'sample', text, column }));
    const paths = line.includes('/')
      ? findPaths(line, 0, 'sample').filter(({ text }) => FULL_PATH.test(text))
      : [];
    return [...symbols, ...paths, ...parseImport(line, 0, 'sample')].map((mention) => ({
      ...mention,
      loose: true,
    }));
  };
}

export function createFenceReader({ language, line: block }: Fence): LineReader {
  // A page inside a page is a template of what to write.
  if (/^(md|mdc|markdown)$/.test(language)) return () => [];
  const readSample = createSampleReader();
  const readText = createTextReader(SHELL.test(language));
  const isText = SHELL.test(language) || PLAIN.test(language);
  let sketched = false;
  return (line) => {
    sketched ||= givesVerdict(line);
    const mentions = isText || DRAWS_BRANCH.test(line) ? readText(line) : readSample(line);
    return mentions.map((mention) => ({ ...mention, block, sketched }));
  };
}

function createTextReader(isShell: boolean): LineReader {
  let changedFolder = false;
  let folders: { column: number; name: string }[] = [];
  return (line) => {
    changedFolder ||= /(^|\s)cd /.test(line);
    const branch = BRANCH.exec(line)?.[0].length ?? 0;
    const [rest, isDrawn] = [line.slice(branch), DRAWS_BRANCH.test(line)];
    const name = (ENTRY.exec(rest) ?? (isDrawn ? DRAWN_PATH.exec(rest) : null))?.[1];
    const isLabel = !name && isDrawn;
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
    return [...paths, ...scripts, ...findRunNames(line, 0, 'fence'), ...findNodeIds(line, 0, 'fence')];
  };
}
