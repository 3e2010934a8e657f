// Where a symbol's name stands in text that the resolver does not read, so that no list of uses seems whole when it is not.

import { matchWord } from '../../base/text/compose.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import type { Declaration, Reference, References } from '../../graph/references/types.ts';
import { findUser } from '../../graph/references/users.ts';
import type { RepoFile } from '../../graph/types.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';
import { sharesNames } from '../../syntax/languages/index.ts';
import { chooseUnparsedCode } from '../../syntax/uses/unparsed-code.ts';

/** Longer lines are minified code or data. */
const MAX_LINE = 2000;
/** What stands before the name in `"shop.cart.total"`, `'carts#show'` or `shop.cli:main`. */
const QUALIFIER = /(\w+)(?:[.#@$]|::?|\\+)$/;
const OPENS_STRING = /['"](?:[\w.:#@$\\]*[.:#@$\\])?$/;
/** A key of an object is data. */
const CLOSES_STRING = /^['"](?!:)/;
const TEST_TITLE = /\b(?:describe|it|test|context|Run)\(?\s*['"]\S*$/;

export interface UnparsedUses {
  /** In templates, in other languages and in the lines of a file that does not parse. Each is a possible use. */
  inCode: Reference[];
  /** In a string that is only a name, or after its qualifier in a file of settings. The qualified ones come first. */
  inStrings: Reference[];
}

export interface TextSources extends TreeState {
  references: References;
  /** By path. Each file is read once. */
  readLines(paths: readonly string[]): ReadonlyMap<string, readonly string[]>;
}

/** The text, blank but for what the pattern matches. */
function keepMatches(text: string, pattern: RegExp): string {
  let [kept, end] = ['', 0];
  for (const { 0: match, index } of text.matchAll(pattern)) {
    kept += text.slice(end, index).replace(/.+/g, (line) => ' '.repeat(line.length)) + match;
    end = index + match.length;
  }
  return kept;
}

/** JSON is mostly data, and may be huge. */
const holdsSettings = ({ role, path }: RepoFile): boolean => role === 'config' && !path.endsWith('.json');

/** `known` are the uses that the resolver found, whose lines are not listed again. */
export function findUnparsedUses(
  sources: TextSources,
  to: Declaration,
  known: readonly Reference[],
): UnparsedUses {
  const { codebase, references, unread } = sources;
  const { language, facts } = codebase.files.get(to.path) ?? {};
  const names = [to.name, ...(language?.listAccessorNames?.(to) ?? [])];
  const isOwn = (file: RepoFile): boolean => sharesNames(file.path, to.path);
  const searched = codebase.files
    .values()
    .filter(({ role }) => role !== 'vendored' && role !== 'generated')
    .filter((file) => isOwn(file) || holdsSettings(file) || chooseUnparsedCode(file.path, to.path));
  // A stand-in lacks the unfinished edit, so its words say nothing of the saved file's.
  const broken = unread.flatMap(({ path, line }) => (line && codebase.files.has(path) ? path : []));
  const paths = new Set([...names.flatMap((name) => references.findHolders(name, searched)), ...broken]);
  const texts = sources.readLines([...paths, ...known.map(({ path }) => path)]);
  const standIns = sources.readParsedTexts(broken);
  // A use in a stand-in may be on a line that today's file no longer has.
  const current = known.filter(({ path, line, name }) => texts.get(path)?.[line - 1]?.includes(name));
  const taken = new Set([to, ...current].map(({ path, line }) => `${path}:${line}`));
  const qualifiers = to.parent
    ? [to.parent]
    : [stemName(to.path), baseName(dirName(to.path)), /\w+$/.exec(facts?.namespace ?? '')?.[0]];
  const word = matchWord(...names);
  const [inCode, qualified, quoted]: [Reference[], Reference[], Reference[]] = [[], [], []];

  for (const path of paths) {
    const file = codebase.files.get(path) as RepoFile;
    const lines = texts.get(path) ?? [];
    const rows: number[] = [];
    lines.forEach((text, at) => {
      if (text.length <= MAX_LINE && word.test(text) && !taken.has(`${path}:${at + 1}`)) rows.push(at);
    });
    if (rows.length === 0) continue;
    const pattern = chooseUnparsedCode(path, to.path);
    const code = pattern ? keepMatches(lines.join('\n'), pattern).split('\n') : [];
    const parsed = isOwn(file) ? standIns.get(path)?.split('\n') : undefined;
    for (const at of rows) {
      const text = lines[at] as string;
      for (const { 0: name, index } of text.matchAll(new RegExp(word, 'g'))) {
        const [before, after] = [text.slice(0, index), text.slice(index + name.length)];
        const isCode = code[at]?.startsWith(name, index) || (parsed && !parsed[at]?.startsWith(text));
        const isQuoted = OPENS_STRING.test(before) && CLOSES_STRING.test(after) && !TEST_TITLE.test(before);
        const isQualified = qualifiers.includes(QUALIFIER.exec(before)?.[1] ?? ' ');
        const isString = isOwn(file) ? isQuoted && name === to.name : holdsSettings(file) && isQualified;
        if (!isCode && !isString) continue;
        const place = { path, line: at + 1, column: index + 1 };
        const kind = after.startsWith('(') ? 'call' : 'read';
        const list = isCode ? inCode : isQualified ? qualified : quoted;
        list.push({ ...place, name, kind, in: findUser(codebase, place), to, sure: false });
        break;
      }
    }
  }
  return { inCode, inStrings: [...qualified, ...quoted] };
}
