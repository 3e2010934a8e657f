// ASP.NET's transformers, which respell the names of controllers and actions in every URL.
import type { ClassDeclaration } from '../classes.ts';
import { spell } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Respelling } from '../types.ts';

const CONVENTION = /new\s+RouteTokenTransformerConvention\(\s*(?:new\s+)?(?:\w+\.)*(\w+)/;
const CONSTRAINT = /\{controller:(\w+)/; // "{controller:slug=Home}"
/** Replacing `([a-z])([A-Z])` with `$1-$2`, and lowering the result. */
const SLUG_RULE = /"\(\[a-z\]\)\(\[A-Z\]\)"[\s\S]*"\$1([-_])\$2"[\s\S]*\.ToLower/;

export function readTransformers({ tokens }: Source, classes: readonly ClassDeclaration[]): Declarations {
  const code = tokens.source.replace(/^\s*\/\/.*/gm, '');
  const respellings: Respelling[] = [];
  const installed = CONVENTION.exec(code)?.[1];
  if (installed) respellings.push({ of: 'attributes', transformer: installed });
  const key = CONSTRAINT.exec(code)?.[1];
  const mapped = key && new RegExp(String.raw`"${key}"\W+typeof\((?:\w+\.)*(\w+)`).exec(code)?.[1];
  if (mapped) respellings.push({ of: 'conventions', transformer: mapped });
  const slugifiers = classes.flatMap(({ name, body }) => {
    const separator = SLUG_RULE.exec(spell(tokens, body))?.[1];
    return separator ? { name, separator } : [];
  });
  return { respellings, slugifiers };
}
