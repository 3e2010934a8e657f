// A Razor file is markup with C# in it. No grammar reads it: its directives and the names in its code are enough to link it.
import { compose } from '../../../base/text/compose.ts';
import { shortHash } from '../../../base/text/hash.ts';
import { type Comment, findRemarks } from '../../facts/comments.ts';
import type { Extractor, Import } from '../../facts/types.ts';
import { References } from '../braces/references.ts';

const COMMENT = /@\*[\s\S]*?(?:\*@|$)|<!--[\s\S]*?(?:-->|$)|(?<![:"\w])\/\/[^\n]*/g;
const PAGE_TEXT = /(?<=[^=]>)[^<>@{};=]*(?=[<@])/; // <p>Your Basket</p>
const PLAIN_STRING = /(?<!\b[A-Z]\w{0,40}=)"[^"@\n]*"/; // any but a component's parameter, which is code
const NOT_CODE = compose('g')`${PAGE_TEXT}|\b[A-Z]\w{0,40}=(?="[^"]*\s)"[^"@(]*"|(?<=[\s(=,])${PLAIN_STRING}`;
const USING = /^\s*@using\s+(static\s+)?(?:(\w+)\s*=\s*)?([\w.]+)\s*;?\s*$/;
const NAME = /((?<![\w>])<\/?|\.)?\b([A-Z]\w*(?:\.[A-Z]\w*)*)(\(|=")?/g;

const blank = (text: string): string => text.replace(/[^\n]+/g, ' ');

function addNames(references: References, code: string, line: number): void {
  for (const { 1: before, 2: chain = '', 3: after } of code.matchAll(NAME)) {
    if (after === '="' || before === '</') continue;
    const parts = chain.split('.');
    if (before !== '.') references.add(chain, line);
    if (before === '<') references.add(`<${parts.at(-1)}`, line);
    for (const member of parts.slice(before === '.' ? 0 : 1))
      references.addMember(after && member === parts.at(-1) ? `${member}()` : member);
  }
}

/** A reference `<Name` is a component's tag. */
export const extractRazor: Extractor = (source) => {
  const comments: Comment[] = [];
  const imports: Import[] = [];
  const references = new References();
  let [offset, commentLine] = [0, 1];
  const code = source.replace(COMMENT, (text, at: number) => {
    commentLine += source.slice(offset, at).split('\n').length - 1;
    offset = at;
    comments.push({
      text: text.replace(/^(?:@\*|<!--)/, '/*').replace(/(?:\*@|-->)$/, '*/'),
      line: commentLine,
    });
    return blank(text);
  });
  for (const [at, text] of code.replace(NOT_CODE, blank).split('\n').entries()) {
    const [, isStatic, as, specifier] = USING.exec(text) ?? [];
    const names = as ? [{ name: '*', as }] : [];
    if (specifier) imports.push({ specifier, line: at + 1, names, ...(isStatic && { form: 'static' }) });
    else addNames(references, text.replace(/^\s*@layout\s+/, '<'), at + 1);
  }
  const namespace = /^@namespace\s+([\w.]+)/m.exec(code)?.[1];
  return {
    shape: shortHash(code.replace(/\s+/g, '')),
    symbols: [],
    imports,
    ...references.toFacts(),
    env: [],
    remarks: findRemarks(comments),
    ...(namespace && { namespace }),
  };
};
