import type { Codebase } from '../../graph/types.ts';
import { findDeclaration, findOrigin } from './locate.ts';

const HOLE = /\$\{([\w.:]+)\}/g;

/** The string that a file first gives to a name, as in `PREFIX: str = "/api"`. */
const findValue = (text: string, name: string): string | undefined =>
  new RegExp(
    String.raw`\b${name}\b(?:[ \t]*:?[ \t]*\w+)?\s*[:=]\s*(["'\x60])([^"'\x60\n$]*)\1(?!\s*\+)`,
  ).exec(text)?.[2];

/** Fills in each `${name}` that is a constant of another file, and leaves the rest as they are. */
export function fillConstants(codebase: Codebase, from: string, path: string): string {
  return path.replace(HOLE, (hole, written: string) => {
    const name = written.replaceAll('::', '.');
    const parts = name.split('.');
    const file = (
      findDeclaration(codebase, from, { name }) ??
      findOrigin(codebase, from, { name }) ??
      findDeclaration(codebase, from, { name: parts[0] ?? '' })
    )?.path;
    const text = file && (file !== from || parts.length > 1) ? codebase.frame.tree.text(file) : undefined;
    return (text && findValue(text, parts.at(-1) ?? '')) ?? hole;
  });
}
