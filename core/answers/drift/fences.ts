// Finds the names in a code fence: in commands, in a drawing of folders, and in a sample of code.
import type { Fence } from '../../base/text/markdown-lines.ts';
import { findRunNames, findScripts, markArguments } from './commands.ts';
import { givesVerdict } from './examples.ts';
import { findNodeIds, findPaths, parseImport, parseNamedImport } from './mentions.ts';
import { blank } from './prose.ts';
import type { Mention } from './reference.ts';
import { isCompound } from './symbol-screen.ts';

const SHELL = /^(sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat)$/;
const PLAIN = /^(|text|txt|plain|plaintext|tree)$/;
const BRANCH = /^[\s│┃|]*(?:(?:[├└┣┗][─━-]{0,3}|[|`+][─-]{1,3}) ?)?(?:\p{Extended_Pictographic}\ufe0f? ?)?/u; // "│  ├── 📁 " of "│  ├── 📁 src/"
export const DRAWS_BRANCH = /^[\s│┃|]*[├└┣┗]/;
const ENTRY = /^(\S+?)((?<=\/):$|\s*$|\s\s|\s\W|# )/; // A name alone, or with a remark set apart
const DRAWN_PATH = /^(\S+(?:\/|\.[a-z]\w*))\s/;
const BARE_ROOT = /^[\w/-]+$/;
const CALL_OR_TYPE = /(?<![\w$])(?:[A-Z]\w+|[a-z_]\w+(?=\())/g;
const FULL_PATH = /^\w.*\/.*\.\w+$/;
const RUN_STEP = /^\s*(- )?run: (?=\S)/;
const DEFINES_FUNCTION = /\b(?:function|def|func|fn|fun) (\w+)/g;

type LineReader = (line: string) => Mention[];

/** A sample's names are made up as often as not, so they count only where history shows that the project had them. */
function createSampleReader(): LineReader {
  const ownNames = new Set<string>();
  return (line) => {
    for (const [, name = ''] of line.matchAll(DEFINES_FUNCTION)) ownNames.add(name);
    const imported = parseNamedImport(line);
    const symbols = Array.from(imported.length > 0 ? [] : line.matchAll(CALL_OR_TYPE))
      .filter(([name]) => isCompound(name) && !ownNames.has(name))
      .map(({ 0: text, index: column }): Mention => ({ kind: 'symbol', setting: 'sample', text, column }));
    const paths = line.includes('/')
      ? findPaths(line, 0, 'sample').filter(({ text }) => FULL_PATH.test(text))
      : [];
    return [...symbols, ...paths, ...parseImport(line, 0, 'sample'), ...imported].map((mention) => ({
      ...mention,
      loose: true,
    }));
  };
}

/** A workflow's step, which may be quoted from any project and so refuses no push. */
const readStep = (line: string): Mention[] =>
  createTextReader(true)(line.replace(RUN_STEP, blank))
    .filter(({ kind, use }) => kind === 'path' && use === 'argument')
    .map((mention) => ({ ...mention, setting: 'sample' }));

/** A brief reading leaves out samples of code. */
export function createFenceReader({ language, line: block }: Fence, brief: boolean): LineReader {
  // A page inside a page is a template of what to write.
  if (/^(md|mdc|markdown)$/.test(language)) return () => [];
  const readSample = createSampleReader();
  const readText = createTextReader(SHELL.test(language));
  const isText = SHELL.test(language) || PLAIN.test(language);
  const readCode: LineReader = (line) =>
    brief ? [] : RUN_STEP.test(line) ? readStep(line) : readSample(line);
  let sketched = false;
  return (line) => {
    sketched ||= givesVerdict(line);
    const mentions = isText || DRAWS_BRANCH.test(line) ? readText(line) : readCode(line);
    return mentions.map((mention) => ({ ...mention, block, sketched }));
  };
}

export function createTextReader(isShell: boolean): LineReader {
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
    // A folder is often drawn with no slash, and nothing is drawn in a file.
    if (name && (name.endsWith('/') || isDrawn || BARE_ROOT.test(line)))
      folders.push({ column: branch, name: name.replace(isDrawn ? /^\/|\/$/g : /\/$/, '') });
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
