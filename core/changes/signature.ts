import { escapeRegex } from '../base/text/compose.ts';
import { clip, clipApart, code } from '../base/text/markdown.ts';
import type { CodeSymbol } from '../syntax/facts/types.ts';

interface Call {
  head: string;
  parameters: string[];
  tail: string;
}

const OPENERS = '([{<';
const CLOSERS = ')]}>';
const SHORT = 44;

/** Splits a signature at the parameter list that follows its name. */
function splitSignature({ signature, name }: Pick<CodeSymbol, 'signature' | 'name'>): Call | undefined {
  const named = new RegExp(`(?<![\\w$])${escapeRegex(name)}\\s?[(<[=:]`).exec(signature);
  const parameters: string[] = [];
  let depth = 0;
  let open = -1;
  let start = 0;
  for (let at = named?.index ?? 0; at < signature.length; at++) {
    const char = signature[at] ?? '';
    if (OPENERS.includes(char) && depth++ === 0 && char === '(') {
      open = at;
      start = at + 1;
    }
    if (CLOSERS.includes(char) && !(char === '>' && /[=-]/.test(signature[at - 1] ?? ''))) depth--;
    if (open < 0 || !(depth === 0 || (depth === 1 && char === ','))) continue;
    parameters.push(signature.slice(start, at).trim());
    start = at + 1;
    if (depth === 0) {
      return {
        head: signature.slice(0, open),
        parameters: parameters.filter(Boolean),
        tail: signature.slice(at + 1),
      };
    }
  }
  return undefined;
}

const withoutDefault = (parameter: string): string =>
  parameter.split(/(?<![=!<>])=(?![=>])/)[0]?.trim() ?? '';

function isOptional(parameter: string): boolean {
  return (
    withoutDefault(parameter) !== parameter ||
    /^(\*|\/$|params |vararg |[\w$]+\?)|^[^:{(]*\.\.\./.test(parameter)
  );
}

const ALLOWANCE =
  / \| (?:null|undefined|None)\b|, [\w$]+\?: [^,{}()<>]+?(?=,| })|(?<={) [\w$]+\?: [^,{}()<>]+,/g;

/** The same type, but for a `| null` or an optional property that it did not have. */
function isWidened(old: string, now: string): boolean {
  if (old === now) return true;
  // In a callback's parameters, an allowance asks more of the caller.
  if (/\| (null|undefined)[^()]*\) =>/.test(now)) return false;
  return now.replace(ALLOWANCE, (allowance) => (old.includes(allowance) ? allowance : '')) === old;
}

/** The same parameter, at most given a type, a default or a wider type. */
function stillAccepts(before: string, after: string): boolean {
  if (isOptional(before) && !isOptional(after)) return false;
  const [old = '', now = ''] = [before, after].map((text) =>
    withoutDefault(text).replace(/^([\w$]+)\?/, '$1'),
  );
  return (
    isWidened(old, now) || now.startsWith(`${old} |`) || (!old.includes(':') && now.startsWith(`${old}:`))
  );
}

/** A type that only became final, or took on another interface. */
function onlyGainedTraits(before: CodeSymbol, after: CodeSymbol): boolean {
  const [old = '', now = ''] = [before, after].map(({ signature }) =>
    signature.replace(/\b(final|sealed) /g, ''),
  );
  return (
    now === old ||
    (after.kind === 'class' && now.startsWith(old) && /^(,| implements) /.test(now.slice(old.length)))
  );
}

/** Whether every call that fitted the old signature evidently fits the new one. */
export function keepsCallsValid(before: CodeSymbol, after: CodeSymbol): boolean {
  if (onlyGainedTraits(before, after)) return true;
  const old = splitSignature(before);
  const now = splitSignature(after);
  if (!old || !now || /\basync\b/.test(old.head) !== /\basync\b/.test(now.head)) return false;
  const gainedReturnType = old.tail.trim() === '' && /^\s*(:|->)/.test(now.tail);
  // In languages that put the return type first, it is part of the head.
  const returns = ({ head }: Call): string => head.split(before.name)[0] ?? '';
  return (
    (old.tail === now.tail || gainedReturnType) &&
    (returns(old) === returns(now) || /\b(function|const|def|func)\b/.test(now.head)) &&
    old.parameters.every((parameter, at) => stillAccepts(parameter, now.parameters[at] ?? '')) &&
    now.parameters.slice(old.parameters.length).every(isOptional)
  );
}

/** Whether the two take the same arguments, in number and by name, whatever their types. False where unknown. */
export function takesSameArguments(before: CodeSymbol, after: CodeSymbol): boolean {
  const [old, now] = [before, after].map((symbol) =>
    splitSignature(symbol)?.parameters.map((text) => `${isOptional(text)} ${text.split(/[:=]/)[0]?.trim()}`),
  );
  return (
    old !== undefined && old.join() === now?.join() && !`${before.signature}${after.signature}`.includes('…)')
  );
}

/** How many arguments it takes at least and at most. Undefined where its signature was cut. */
export function countParameters(symbol: CodeSymbol): { required: number; all: number } | undefined {
  const parameters = symbol.signature.includes('…)') ? undefined : splitSignature(symbol)?.parameters;
  return (
    parameters && { required: parameters.filter((text) => !isOptional(text)).length, all: parameters.length }
  );
}

/** How many of the old parameters follow the first that changed its place, itself included. */
export function findShift(before: CodeSymbol, after: CodeSymbol): number | undefined {
  const [old = [], now = []] = [before, after].map(
    (symbol) => splitSignature(symbol)?.parameters.map(withoutDefault) ?? [],
  );
  const at = old.findIndex((parameter, place) => now.includes(parameter) && now[place] !== parameter);
  return at === -1 ? undefined : old.length - at;
}

const RETURN_MARK = /^\s*(:|->|=>)?\s*| => …$/g;

function listChange(lost: readonly string[], gained: readonly string[]): string | undefined {
  const shown = ([first = '', ...rest]: readonly string[]): string =>
    code(clip(first, SHORT)) + (rest.length > 0 ? ` and ${rest.length} more` : '');
  if (lost.length > 0 && gained.length > 0) return `${shown(lost)} → ${shown(gained)}`;
  return lost.length > 0 ? `lost ${shown(lost)}` : gained.length > 0 ? `gained ${shown(gained)}` : undefined;
}

/** Whole parameters and the return type, where those are short enough to show what differs. */
function callDifference(before: string, after: string, name: string): string | undefined {
  const [old, now] = [before, after].map((signature) => splitSignature({ signature, name }));
  if (!old || !now) return undefined;
  const lost = old.parameters.filter((parameter) => !now.parameters.includes(parameter));
  const gained = now.parameters.filter((parameter) => !old.parameters.includes(parameter));
  const [returned = '', returns = ''] = [old, now].map(({ tail }) => tail.replace(RETURN_MARK, ''));
  if (lost[0] && gained[0] && clip(lost[0], SHORT) === clip(gained[0], SHORT)) return undefined;
  const result = returns && returns !== returned && `returns ${code(clipApart(returned, returns, SHORT)[1])}`;
  return [listChange(lost, gained), result].filter(Boolean).join(', ') || undefined;
}

/** Both forms if they are short, and otherwise only the stretch that differs. */
export function signatureDifference(before: string, after: string, name: string): string {
  const at = before.indexOf(name);
  const skipped = at >= 0 && after.startsWith(before.slice(0, at + name.length)) ? at + name.length : 0;
  const [old = '', now = ''] = [before, after].map((text) =>
    text
      .slice(skipped)
      .trim()
      .replace(/^= (?=[(<]|async)| => …$/g, ''),
  );
  if (old && now && old.length + now.length <= 2 * SHORT) return `${code(old)} → ${code(now)}`;
  const whole = callDifference(before, after, name);
  if (whole) return whole;
  const [a = [], b = []] = [old, now].map((text): string[] => text.match(/[\w$]+|[^\w$]/g) ?? []);
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (end < Math.min(a.length, b.length) - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [lost = '', gained = ''] = [a, b].map((tokens) => {
    const middle = tokens.slice(start, tokens.length - end).join('');
    return clip(
      middle
        .replace(/^[\s,;]+/, '')
        .trimEnd()
        .replace(/[,;]$/, ''),
      SHORT,
    );
  });
  if (lost && gained) return `${code(lost)} → ${code(gained)}`;
  return lost ? `lost ${code(lost)}` : gained ? `gained ${code(gained)}` : 'changed its signature';
}
