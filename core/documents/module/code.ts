import type { CodeSymbol, Remark } from '../../facts/types.ts';
import type { RepoFile } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import { clip, code, plain, pointer } from '../../text/markdown.ts';
import { groupBy } from '../../text/order.ts';
import { type Line, type Lines, lazily } from '../budget.ts';
import { listed, nameList } from '../phrases.ts';
import { type RankedSymbol, rankedFilesOf, type Scope } from '../rank/usage.ts';
import { isTelling } from '../summary.ts';

// What the code of a module or a feature offers and demands.

const MAX_SIGNATURE = 130;
const MAX_MEMBERS = 10;
const CEREMONY = /^(constructor|toString|equals|hashCode|ToString|Equals|GetHashCode|String|fmt|_.*|\[.*)$/;

const membersOf = memoize((file: RepoFile) =>
  groupBy(
    (file.facts?.symbols ?? []).filter(
      ({ parent, name, exported }) => parent && exported && name !== parent && !CEREMONY.test(name),
    ),
    ({ parent }) => parent,
  ),
);

/** Methods before fields, and documented ones first. */
function memberNames(file: RepoFile, owner: CodeSymbol): string[] {
  const worth = ({ kind, doc }: CodeSymbol): number => (kind === 'method' ? 2 : 0) + (doc ? 1 : 0);
  const members = (membersOf(file).get(owner.name) ?? []).toSorted((a, b) => worth(b) - worth(a));
  return [...new Set(members.map(({ name }) => name))];
}

/** Drops type parameters before it cuts, since the parameters say more. */
function signatureOf({ name, signature }: CodeSymbol): string {
  let text = signature.replace(/^((export|default|declare|public|pub) )+/, '');
  const open = text.indexOf(`${name}<`) + name.length;
  if (text.length > MAX_SIGNATURE && text[open] === '<') {
    let end = open + 1;
    for (let depth = 1; depth > 0 && end < text.length; end++) {
      if (text[end] === '<') depth++;
      else if (text[end] === '>' && text[end - 1] !== '=') depth--;
    }
    text = `${text.slice(0, open)}<…>${text.slice(end)}`;
  }
  text = clip(text, MAX_SIGNATURE);
  return text.includes(name) && /[\s(]/.test(text) ? code(text) : plain(name);
}

export function symbolLine({ file, symbol }: RankedSymbol): Line {
  const members = memberNames(file, symbol);
  const parts = [
    isTelling(symbol.doc) && plain(clip(symbol.doc, 150)),
    members.length > 0 && `Members: ${nameList(members, MAX_MEMBERS)}`,
  ].filter(Boolean);
  const at = pointer(file.path, symbol.line, symbol.endLine);
  return {
    text: `- ${signatureOf(symbol)} ${at}${parts.length > 0 ? ` — ${parts.join(' ')}` : ''}`,
    cites: [file.path],
  };
}

/** Remarks of these kinds, those of the most used files first; one that repeats is given once. */
export function remarkLines(scope: Scope, kinds: readonly Remark['kind'][], withKind = false): Line[] {
  const byText = new Map<string, { path: string; remark: Remark }>();
  for (const kind of kinds) {
    for (const { file } of rankedFilesOf(scope)) {
      if (file.role === 'vendored' || file.role === 'generated') continue;
      for (const remark of file.facts?.remarks ?? []) {
        const saysEnough = remark.kind === kind && remark.text.split(' ', 4).length > 3;
        if (saysEnough && !byText.has(remark.text)) byText.set(remark.text, { path: file.path, remark });
      }
    }
  }
  return Array.from(byText.values(), ({ path, remark }) => ({
    text: `- ${withKind ? `${remark.kind.toUpperCase()}: ` : ''}${plain(remark.text)} ${pointer(path, remark.line)}`,
    cites: [path],
  }));
}

/** Each variable, by the first file that reads it, with the line. */
export function environmentOf(scope: Scope): { path: string; variables: { name: string; line: number }[] }[] {
  const seen = new Set<string>();
  const isNew = ({ name }: { name: string }): boolean => !seen.has(name) && Boolean(seen.add(name));
  return rankedFilesOf(scope)
    .map(({ file }) => ({ path: file.path, variables: file.facts?.env.filter(isNew) ?? [] }))
    .filter(({ variables }) => variables.length > 0);
}

export function environmentLines(scope: Scope): Lines {
  return lazily(environmentOf(scope), ({ path, variables }) => {
    const lines = variables.map(({ line }) => line);
    const names = variables.map(({ name }) => plain(clip(name, 60)));
    return {
      text: `- ${listed(names, 12)} ${pointer(path, Math.min(...lines), Math.max(...lines))}`,
      cites: [path],
    };
  });
}
