// How a symbol is written, by the person who asks and in the answer.
import { join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { tryStat } from '../../base/files/read.ts';
import { resolveTypedPath } from '../../base/files/typed-path.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { Target } from '../../graph/references/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';

export interface SymbolQuery {
  typed: string;
  /** From the repository's root. */
  path?: string;
  line?: number;
  name?: string;
  /** The type, or else the file or package, that stands before the name. */
  qualifier?: string;
}

const AT_LINE = /^(.+?)(?::L?|#L)(\d+)[\dLC:-]*$/; // a.ts:42, a.ts:42:7, a.ts#L42-L50
const IN_FILE = /^(.+?\.\w+)(?:#|::?)(.+)$/; // a.ts#add, a.py::Cart::add
/** After a dot, `#` starts the name of a private member. */
const SEPARATOR = /\.|::|->|\\|(?<=\w)#/;

function splitName(text: string): Pick<SymbolQuery, 'name' | 'qualifier'> {
  const bare = text.replace(/(?<=.)\([^()]*\)$/, '').replace(/^\(\*?(\w+)\)/, '$1'); // add(), (*Cart).Add
  const parts = bare.split(SEPARATOR).filter((part) => part && part !== 'prototype');
  return { name: parts.at(-1) ?? bare, qualifier: parts.at(-2) };
}

/** Reads `add`, `Cart.add`, `src/cart.ts#add` or `src/cart.ts:42`. A path is taken from the folder `from`. */
export function parseSymbol(repo: Repository, given: string, from?: string): SymbolQuery {
  const typed = given.trim().replace(/^`(.+)`$/, '$1');
  if (!typed) throw new CtxdError('The symbol is empty.', 'Give a name such as Cart.add.');
  const locate = (path: string): string => resolveTypedPath(repo, path, from);
  const [, pointed, line] = AT_LINE.exec(typed) ?? [];
  if (pointed) return { typed, path: locate(pointed), line: Number(line) };
  const [, file, inside] = IN_FILE.exec(typed) ?? [];
  if (file && inside && (findLanguage(file) || tryStat(join(repo.root, locate(file)))))
    return { typed, path: locate(file), ...splitName(inside) };
  return { typed, ...splitName(typed) };
}

export const formatPlace = ({ path, line, endLine }: Pick<Target, 'path' | 'line' | 'endLine'>): string =>
  `${path}:${line}${endLine > line ? `-${endLine}` : ''}`;

export const identify = ({ path, line, name }: Target): string => `${path}:${line} ${name}`;

/** An argument that tells this symbol from the others: its file and name, or for an overload its line. */
export function addressSymbol(symbol: Target, others: readonly Target[]): string {
  const spell = (own: Target): string => `${own.path}#${qualifiedName(own)}`;
  const isOverloaded = others.some((other) => other.line !== symbol.line && spell(other) === spell(symbol));
  return isOverloaded ? `${symbol.path}:${symbol.line}` : spell(symbol);
}

const quoteArgument = (text: string): string =>
  /^[\w./:@+][\w./:#@+-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** A command that asks again, about the same tree. */
export const formatCommand = (command: string, subject: string, rev: string | undefined): string =>
  `ctxd ${command} ${quoteArgument(subject)}${rev === undefined ? '' : ` --rev ${quoteArgument(rev)}`}`;
