// Go's settings libraries, which fill a struct from the environment or a file. A struct may nest those of other files, so
// `knowledge/application` puts the names together.
import type { Tokens } from '../lexing/tokens.ts';
import { type Call, findCalls, type Span, spell, splitStatements } from './code.ts';
import type { Source } from './source.ts';
import type { Declarations, SettingField, SettingLoader, SettingStruct } from './types.ts';

const TAGGED_NAME = /\b(?:env|envconfig):"(\w+)|\b(?:conf|arg):"(?:[^"]*, ?)?env:(\w+)/;
const TAGGED_PREFIX = /\b(?:envPrefix|env-prefix):"(\w+)|\benv:"[^"]*\bprefix=(\w+)/;
/** go-flags joins it to a name with an underscore. */
const TAGGED_NAMESPACE = /\benv-namespace:"(\w+)/;
const TAGGED_KEY = /\b(?:ini|toml|yaml|mapstructure|koanf):"(\w[\w.-]*)/;
const IGNORED = /\bignored:"true"|\b(conf|env):"-"/;
const MAX_DEPTH = 8;

const pickGroup = (pattern: RegExp, text: string): string | undefined =>
  pattern.exec(text)?.slice(1).find(Boolean);

/** Those of the `struct {…}` whose keyword is at `at`. */
function readFields(tokens: Tokens, at: number, depth = 0): SettingField[] {
  if (depth > MAX_DEPTH) return [];
  return splitStatements(tokens, [at + 2, tokens.partner(at + 1)]).flatMap(([from, to]) => {
    const end = tokens.isString(to - 1) ? to - 1 : to;
    const tag = spell(tokens, [end, to]);
    const written = spell(tokens, [from, end]);
    const isEmbedded = /^\*?[\w.]+$/.test(written);
    const name = tokens.text(isEmbedded ? end - 1 : from);
    const variable = pickGroup(TAGGED_NAME, tag);
    const isDerived = !variable && tag.includes('yaml:"-"');
    if (IGNORED.test(tag) || isDerived || (!isEmbedded && !/^[A-Z]/.test(name))) return [];
    const inner = tokens.find('struct', from, end);
    return {
      name,
      line: tokens.line(from),
      type: isEmbedded ? written : spell(tokens, [from + 1, inner]),
      variable,
      key: pickGroup(TAGGED_KEY, tag),
      prefix: pickGroup(TAGGED_PREFIX, tag) ?? pickGroup(TAGGED_NAMESPACE, tag)?.concat('_'),
      isEmbedded: isEmbedded || undefined,
      isAnonymous: tag.includes('anonymous:"true"') || undefined,
      splitsWords: tag.includes('split_words:"true"') || undefined,
      fields: inner < end ? readFields(tokens, inner, depth + 1) : undefined,
    };
  });
}

/** A struct with no type of its own goes by its variable's name: `cfg := struct {…}`. */
export function readSettingStructs(tokens: Tokens): SettingStruct[] {
  const structs: SettingStruct[] = [];
  for (let at = 1; at < tokens.count; at++) {
    if (!tokens.is(at, 'struct') || !tokens.is(at + 1, '{')) continue;
    let name = at - 1;
    while (name > 0 && /^[:=&]+$/.test(tokens.text(name))) name--;
    if (tokens.isWord(name)) structs.push({ name: tokens.text(name), fields: readFields(tokens, at) });
    at = Math.max(at, tokens.partner(at + 1));
  }
  return structs;
}

const findCall = ({ tokens }: Source, owner: RegExp, name: RegExp): Call | undefined =>
  findCalls(tokens, name).find(({ at }) => owner.test(tokens.text(at - 2)));

/** The prefix that an argument spells out, as the library joins it to a name. */
function readPrefix(source: Source, argument: Span | undefined, joint: string): string | undefined {
  const text = source.readText(argument);
  return text === undefined || !/^\w*$/.test(text) ? undefined : text && `${text.toUpperCase()}${joint}`;
}

/** The type of the variable that a library is given to fill. */
function readFilledType({ tokens }: Source, argument: Span | undefined): string | undefined {
  const name = argument && /\w+$/.exec(spell(tokens, argument))?.[0];
  const stated = String.raw`\bvar ${name} \*?([\w.]+)|\b${name} :?= (?:new\(([\w.]+)|&?([\w.]+) ?\{)|\b${name} \*([\w.]+)`;
  const type = name && pickGroup(new RegExp(stated), tokens.source);
  return type === 'struct' ? name : type;
}

/** The libraries that also name a field that has no tag. */
function readNamingLoader(source: Source): SettingLoader | undefined {
  const text = source.tokens.source;
  const load = text.includes('/configor"') && findCall(source, /^(configor|\))$/, /^Load$/);
  if (load) {
    const written = /\bENVPrefix:\s*"([\w-]*)"/.exec(text)?.[1] || 'configor';
    const prefix = written === '-' ? '' : `${written.toUpperCase()}_`;
    return { of: 'tag', naming: 'configor', prefix, root: readFilledType(source, load.args[0]) };
  }
  const call = findCall(source, /^(envconfig|conf)$/, /^((Must)?Process|Parse)$/);
  const prefix = readPrefix(source, call?.args[0], '_');
  if (!call || prefix === undefined) return undefined;
  const naming = call.name === 'Parse' ? 'conf' : 'envconfig';
  return { of: 'tag', naming, prefix, root: readFilledType(source, call.args[1]) };
}

export function readSettingLoaders(source: Source): Declarations {
  const text = source.tokens.source;
  const naming = readNamingLoader(source);
  const tags =
    readPrefix(source, findCall(source, /^envconfig$/, /^PrefixLookuper$/)?.args[0], '') ??
    /\benv\.Options\{[^}]*\bPrefix:\s*"(\w+)"/.exec(text)?.[1];
  const keys =
    text.includes('.AutomaticEnv(') &&
    readPrefix(source, findCall(source, /^/, /^SetEnvPrefix$/)?.args[0], '_');
  const replacer = text.includes('EnvKeyReplacer(') && /NewReplacer\((.*)/.exec(text)?.[1];
  const separators = Array.from((replacer || '').matchAll(/"([.-])",\s*"_"/g), ([, mark]) => mark).join('');
  const settingLoaders: SettingLoader[] = naming ? [naming] : tags ? [{ of: 'tag', prefix: tags }] : [];
  if (keys) settingLoaders.push({ of: 'key', prefix: keys, separators });
  return { settingLoaders };
}
