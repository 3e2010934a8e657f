import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { stemName } from '../../base/text/path.ts';
import { asSentence } from '../../base/text/words.ts';
import { isTelling } from '../../graph/rank/descriptions.ts';
import { listMembers, listProps } from '../../graph/rank/members.ts';
import { type RankedSymbol, rankByUse } from '../../graph/rank/usage.ts';
import type { RepoFile, Scope } from '../../graph/types.ts';
import { isCommonSetting, isSideScript } from '../../knowledge/application/settings.ts';
import type { Remark } from '../../syntax/facts/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { type Line, lazily, type Section } from '../budget.ts';
import { countNewWords, restatesName } from '../novelty.ts';
import { andAlso, nameList } from '../phrases.ts';
import { fitSignature } from './signature.ts';

// What the code of a module or a feature offers and demands.

const MAX_MEMBERS = 10;
const MANY_METHODS = 4;
const MIN_NEW_WORDS = 2;
/** A bundler's name for a variable, as `cloudMode` is, and none that a person sets. */
const ALIAS = /^[a-z][a-zA-Z]*$/;
/** Cargo gives these to every build script. */
const OF_CARGO = /^(RUSTC\w*|TARGET|HOST|OUT_DIR|PROFILE|OPT_LEVEL|DEBUG)$/;
const CODE_SAMPLE = /^(const|let|var|fn|def|assert\w*)\b[^.]{0,60}[=(]/;

/** Its doc comment, unless that only spells its name out. */
export const findTellingDoc = ({ file, symbol: { doc, name } }: RankedSymbol): string | undefined =>
  isTelling(doc) && !restatesName(doc, `${name} ${stemName(file.path)}`)
    ? doc.replace(/,? (e\.g|i\.e)\.$/, '.')
    : undefined;

/** Its comment says more than "NewStore creates a store with default values" or "Tag represents a post's tag". */
export const isExplained = (ranked: RankedSymbol): boolean =>
  countNewWords(
    findTellingDoc(ranked) ?? '',
    `${ranked.symbol.name} ${ranked.file.path} create initialize default value application system`,
  ) >= MIN_NEW_WORDS;

/** Those of a struct that neither its comment nor its methods explain. */
export const listFields = (ranked: RankedSymbol): string[] =>
  ranked.symbol.fields && !isExplained(ranked) && listMembers(ranked).length < MANY_METHODS
    ? ranked.symbol.fields.filter((name) => name !== '_')
    : [];

export function symbolLine(ranked: RankedSymbol, members: readonly string[] = listMembers(ranked)): Line {
  const { file, symbol } = ranked;
  const props = listProps(ranked);
  const fields = listFields(ranked);
  const doc = fields.length === 0 && findTellingDoc(ranked);
  const parts = [
    doc && asSentence(plain(clip(doc, 140))),
    fields.length > 0 && `Fields: ${nameList(fields, MAX_MEMBERS)}${members.length > 0 ? ';' : ''}`,
    members.length > 0 && `Members: ${nameList(members, MAX_MEMBERS)}`,
    props.length > 0 && `Props: ${nameList(props, MAX_MEMBERS)}`,
  ].filter(Boolean);
  const at = pointer(file.path, symbol.line, symbol.endLine);
  // A component's signature says no more than its props.
  const head = props.length > 0 ? plain(symbol.name) : fitSignature(symbol);
  return {
    text: `- ${head} ${at}${parts.length > 0 ? ` — ${parts.join(' ')}` : ''}`,
    cites: [file.path],
  };
}

/** A remark inside a declaration, or in its doc comment, may speak of that alone. */
function nameSurrounding({ facts }: RepoFile, { line, text }: Remark): string {
  const next = facts?.symbols.find((own) => own.line > line);
  const inner =
    next?.doc && text.includes(next.doc)
      ? next
      : facts?.symbols.findLast((own) => own.kind !== 'module' && own.line < line && line < own.endLine);
  return inner && inner.name !== 'default' ? ` (in ${plain(clip(qualifiedName(inner), 60))})` : '';
}

/** Remarks of these kinds, those of the most used files first; one that repeats is given once. */
export function remarkLines(scope: Scope, kinds: readonly Remark['kind'][], withKind = false): Line[] {
  const byText = new Map<string, { file: RepoFile; remark: Remark }>();
  for (const kind of kinds) {
    for (const { file } of rankByUse(scope)) {
      if (file.role === 'vendored' || file.role === 'generated') continue;
      for (const remark of file.facts?.remarks ?? []) {
        const saysEnough =
          remark.kind === kind && remark.text.split(' ', 4).length > 3 && !CODE_SAMPLE.test(remark.text);
        if (saysEnough && !byText.has(remark.text)) byText.set(remark.text, { file, remark });
      }
    }
  }
  return Array.from(byText.values(), ({ file, remark }) => ({
    text: `- ${withKind ? `${remark.kind.toUpperCase()}: ` : ''}${plain(remark.text)} ${pointer(file.path, remark.line)}${nameSurrounding(file, remark)}`,
    cites: [file.path],
  }));
}

/** Each variable, where the most used file that reads it first does. */
export function listEnvReads(scope: Scope): { name: string; path: string; line: number }[] {
  const reads = rankByUse(scope).flatMap(
    ({ file }) => file.facts?.env.map((read) => ({ ...read, path: file.path })) ?? [],
  );
  return [...groupBy(reads, ({ name }) => name).values()].flatMap((same) => same.slice(0, 1));
}

export function environmentSection(scope: Scope, limit: number): Section {
  const reads = listEnvReads(scope).filter(
    ({ name, path }) =>
      !isCommonSetting(name) &&
      !isSideScript(path) &&
      !ALIAS.test(name) &&
      !(path.endsWith('build.rs') && OF_CARGO.test(name)),
  );
  return {
    title: 'Environment variables',
    limit,
    lines: lazily(reads, ({ name, path, line }) => ({
      text: `- ${plain(clip(name, 60))} ${pointer(path, line)}`,
      cites: [path],
    })),
    more: andAlso(reads, ({ name }) => name, 12),
  };
}
