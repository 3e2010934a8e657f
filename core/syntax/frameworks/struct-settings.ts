// Go's settings libraries, which fill a struct from the environment and put a prefix before its names.
import { toSnakeCase } from '../../base/text/inflect.ts';
import type { ClassDeclaration, Member } from './classes.ts';
import { findCalls, spell } from './code.ts';
import type { Source } from './source.ts';
import type { Declarations, Setting, SettingPrefix } from './types.ts';

const TAGGED_NAME = /\b(?:env|envconfig):"(\w+)|\bconf:"(?:[^"]*,)?env:(\w+)/;
const TAGGED_PREFIX = /\b(?:envPrefix|env-prefix):"(\w+)|\benv:"[^"]*\bprefix=(\w+)/;
const IGNORED = /\bignored:"true"|\bconf:"-"/;
const PLAIN_TYPE = /^(\*|\[\]|map\[\w+\])*(string|bool|byte|u?int\d*|float\d+|time\.Duration|url\.URL)$/;
const MAX_DEPTH = 5;

const pickGroup = (pattern: RegExp, text: string): string | undefined =>
  pattern.exec(text)?.slice(1).find(Boolean);

/** The prefix that the first argument of a call spells out, as the library joins it to a name. */
function readArgument(source: Source, name: RegExp, owner: RegExp, joint: string): string | undefined {
  const { tokens } = source;
  const call = findCalls(tokens, name).find(({ at }) => owner.test(tokens.text(at - 2)));
  const text = source.readText(call?.args[0]);
  return text === undefined || !/^\w*$/.test(text) ? undefined : text && `${text.toUpperCase()}${joint}`;
}

/** kelseyhightower/envconfig and ardanlabs/conf, which also name a field that has no tag. */
const readNamingPrefix = (source: Source): string | undefined =>
  readArgument(source, /^((Must)?Process|Parse)$/, /^(envconfig|conf)$/, '_');

export function readSettingPrefixes(source: Source): Declarations {
  const text = source.tokens.source;
  const tags =
    readNamingPrefix(source) ??
    readArgument(source, /^PrefixLookuper$/, /^envconfig$/, '') ??
    /\benv\.Options\{[^}]*\bPrefix:\s*"(\w+)"/.exec(text)?.[1];
  const keys = text.includes('.AutomaticEnv(') && readArgument(source, /^SetEnvPrefix$/, /^/, '_');
  const replacer = /SetEnvKeyReplacer\(|EnvKeyReplacer\(/.test(text) && /NewReplacer\((.*)/.exec(text)?.[1];
  const separators = Array.from((replacer || '').matchAll(/"([.-])",\s*"_"/g), ([, mark]) => mark).join('');
  const settingPrefixes: SettingPrefix[] = [];
  if (tags) settingPrefixes.push({ of: 'tag', prefix: tags });
  if (keys) settingPrefixes.push({ of: 'key', prefix: keys, separators });
  return { settingPrefixes };
}

export function readSettingStructs(source: Source, structs: readonly ClassDeclaration[]): Declarations {
  const { tokens } = source;
  const namesFields = readNamingPrefix(source) !== undefined;
  const splitsWords = tokens.source.includes('ardanlabs/conf');
  const readTag = ({ value }: Member): string => (value ? spell(tokens, value) : '');
  const findStruct = ({ type }: Member): ClassDeclaration | undefined =>
    structs.find(({ name }) => name === type.replace('*', ''));
  const listFields = ({ members }: ClassDeclaration, prefix: string, depth: number): Setting[] =>
    members.flatMap((member): Setting[] => {
      const tag = readTag(member);
      if (IGNORED.test(tag) || depth > MAX_DEPTH) return [];
      const words =
        splitsWords || tag.includes('split_words:"true"') ? toSnakeCase(member.name) : member.name;
      const derived = namesFields && /^[A-Z]/.test(member.name) ? words.toUpperCase() : undefined;
      const tagged = pickGroup(TAGGED_NAME, tag);
      const name = namesFields ? (tagged?.toUpperCase() ?? derived) : tagged;
      const inner = findStruct(member);
      const own = namesFields && name ? `${name}_` : (pickGroup(TAGGED_PREFIX, tag) ?? '');
      if (inner) return listFields(inner, prefix + own, depth + 1);
      const isSetting = name && (tagged || PLAIN_TYPE.test(member.type)) && !/^[a-z]/.test(name);
      return isSetting ? [{ name: prefix + name, line: member.line, from: 'tag' }] : [];
    });
  const nested = new Set(structs.flatMap(({ members }) => members.map(findStruct)));
  const isFilled = ({ name }: ClassDeclaration): boolean =>
    !namesFields ||
    new RegExp(String.raw`\bvar \w+ \*?${name}\b|[=&] ?${name}\{|new\(${name}\)`).test(tokens.source);
  const roots = structs.filter((own) => !nested.has(own) && isFilled(own));
  return { settings: roots.flatMap((root) => listFields(root, '', 0)) };
}
