// Settings that a program reads through a library or a helper of its own. Plain reads of the environment are in `env`.
import { compose } from '../../base/text/compose.ts';
import { lineCounter } from '../../base/text/lines.ts';
import { redactProse } from '../../base/text/secrets.ts';
import type { ClassDeclaration } from './classes.ts';
import { readPair, spell } from './code.ts';
import type { Source } from './source.ts';
import type { Declarations, Setting } from './types.ts';

const NAME = /[A-Z][A-Z\d]*_[A-Z\d_]+|[A-Z][A-Z\d]{2,}/;
/** Each has the name as its first group. */
const READS = [
  compose()`[eE]nv(?!elope)(?<![sS]et[eE]nv|[sS]tub[eE]nv|[pP]ut[eE]nv)\w*(?:\.(?!set|pop|put)\w+)?\(\s*(?:[\w&.]+,\s*)?["'](${NAME})["']`, // envbool("DEBUG")
  compose()`onfig(?:Service\.get\w*(?:<[^>\n]*>)?)?\(\s*["'](${NAME})["']`, // configService.get('PORT')
  compose()`(?:onfig|_ini)\[["']\w+["']\](?:\[|\.get\w*\()["'](${NAME})["']`, // config["mail"]["MAIL_HOST"]
  /\b[eE]nv[A-Z]\w* += "([A-Z][A-Z\d]*_[A-Z\d_]*[A-Z\d])"/, // const EnvPort = "SHOP_PORT"
  /@Value\(\s*"\\?\$\{([\w.-]+)/, // @Value("${shop.currency}")
  /\bviper\.(?:Get\w*|SetDefault)\("([\w.-]+)"/,
  /onfiguration\["([\w:]+)"\]/, // builder.Configuration["Jwt:Key"]
];
const SETTING_READ = new RegExp(READS.map(({ source }) => source).join('|'), 'g');
/** `PORT: z.coerce.number()` in a schema for the environment, and what SvelteKit imports from it. */
const SCHEMA_KEY = compose(
  'g',
)`\n[ \t]*(${NAME}):\s*(?:(?:z|Joi|v|yup)\s*\.|(?:str|num|bool|port|url|host|email|json)\()`;
const WHOLE_NAME = compose()`^(?:${NAME})$`;
const ENV_IMPORT = /import\s*\{([^}]+)\}\s*from\s*['"]\$env\/static/g;
const COMMENTED = /^\s*(\/\/|#|\*|\/\*)/;
/** A docstring's example is no read. */
const TEXT_BLOCK = /("""|''')[\s\S]*?\1/g;

/** A Go package for settings may keep their names as a map's keys, a switch's cases or constants. */
const SETTINGS_PACKAGE = /^package (config|conf|settings|env)\b/m;
const KEY_CONSTANT = /\w+ +(?:\w+ +)?= ["`]([a-z]\w*(?:\.\w+)+)["`]/; // DatabaseHost Key = "database.host"
const TABLE_KEY = compose('gm')`^\t+(?:(?:case )?"(${NAME})":|${KEY_CONSTANT})`;
const MIN_TABLE_KEYS = 10;

function findTableKeys(text: string): RegExpExecArray[] {
  const keys = SETTINGS_PACKAGE.test(text) ? [...text.matchAll(TABLE_KEY)] : [];
  return keys.filter(([, name, key]) => key ?? name?.includes('_')).length >= MIN_TABLE_KEYS ? keys : [];
}

export function findSettingReads(text: string): Setting[] {
  const found: [offset: number, name: string, isKey: boolean][] = [];
  const matches = [...text.matchAll(SETTING_READ), ...findTableKeys(text)].sort((a, b) => a.index - b.index);
  const blocks = matches.length > 0 ? [...text.matchAll(TEXT_BLOCK)] : [];
  for (const match of matches) {
    if (blocks.some(({ index, 0: block }) => index < match.index && match.index < index + block.length))
      continue;
    const start = text.lastIndexOf('\n', match.index) + 1;
    if (!COMMENTED.test(text.slice(start, match.index)))
      found.push([match.index, match.slice(1).find(Boolean) ?? '', match[0].startsWith('viper')]);
  }
  const findLine = lineCounter(text);
  return found.map(([offset, name, isKey]) => ({
    name,
    line: findLine(offset),
    ...(isKey && { isKey }),
  }));
}

/** One key that a validator describes marks its whole object as a schema, whose other keys may use helpers. */
function listSchemaKeys(source: Source): { name: string; index: number }[] {
  const { tokens } = source;
  const openers = new Set(
    Array.from(tokens.source.matchAll(SCHEMA_KEY), ({ 0: written, index }) =>
      source.findParent(tokens.indexAt(index + written.search(/\S/))),
    ),
  );
  return [...openers]
    .filter((opener) => tokens.is(opener, '{'))
    .flatMap((opener) => tokens.split(opener + 1, tokens.partner(opener)))
    .flatMap((item) => {
      const [name = ''] = readPair(tokens, item) ?? [];
      return WHOLE_NAME.test(name) ? { name, index: tokens.start(item[0]) } : [];
    });
}

export function readEnvSchema(source: Source): Declarations {
  const text = source.tokens.source;
  const found = [
    ...(/process\.env|createEnv|envalid/.test(text) ? listSchemaKeys(source) : []),
    ...[...text.matchAll(ENV_IMPORT)].flatMap(({ 1: names = '', index }) =>
      names
        .split(',')
        .flatMap((item) => /\w+/.exec(item) ?? [])
        .map((name) => ({ name, index })),
    ),
  ].sort((a, b) => a.index - b.index);
  const findLine = lineCounter(text);
  return { settings: found.map(({ name, index }) => ({ name, line: findLine(index) })) };
}

/** At the top level of a Python file, and with no default: `DOMAIN = env("DOMAIN")`. */
const BARE_READ = compose('gm')`^\w+ = (os\.environ\[|(?:env|config)(?:\.\w+)?\()["'](${NAME})["'][\])]$`;
/** Their readers raise an error for a variable that is not set. */
const STRICT_LIBRARY = /^(?:from|import) (?:environs?|decouple|starlette\.config)\b/m;

export function readStrictReads({ tokens: { source: text } }: Source): Declarations {
  const findLine = lineCounter(text);
  // django-environ also takes defaults ahead, as in `Env(DEBUG=(bool, False))`.
  const hasDefault = (name: string): boolean =>
    new RegExp(String.raw`\b${name}=\(|setdefault\(\s*["']${name}\b`).test(text);
  const settings = [...text.matchAll(BARE_READ)]
    .filter(
      ([, reader = '']) =>
        reader.startsWith('os.') || (STRICT_LIBRARY.test(text) && !reader.includes('.get')),
    )
    .filter(([, , name = '']) => !hasDefault(name))
    .map(({ 2: name = '', index }) => ({ name, line: findLine(index), isRequired: true }));
  return { settings };
}

/** Pydantic reads each field of a `BaseSettings` from the environment. One that gets no value in the code must be set. */
export function readSettingsClasses({ tokens }: Source, classes: readonly ClassDeclaration[]): Declarations {
  const known = new Set<string>();
  for (const { name, bases } of classes)
    if (bases.some((base) => base.endsWith('BaseSettings') || known.has(base))) known.add(name);
  const settings = classes
    .filter(({ name }) => known.has(name))
    .flatMap(({ name: own, body, members }) => {
      const isLoaded = new RegExp(String.raw`(^\w.* = |return )${own}\(\)`, 'm').test(tokens.source);
      const prefix = /\benv_prefix\s*=\s*["'](\w+)/.exec(spell(tokens, body))?.[1] ?? '';
      return members
        .filter(({ name, type }) => type && !/^(_|model_config)/.test(name) && !type.includes('ClassVar'))
        .map(({ name, line, type, value }) => ({
          name: `${prefix}${name}`.toUpperCase(),
          line,
          isRequired: (isLoaded && !value && !/None|Optional/.test(type)) || undefined,
        }));
    });
  return { settings };
}

const ASSIGNMENT = /^(#\s*)?(?:export\s+)?([A-Za-z_]\w*)\s*=(.*)/;

/** The names in an example env file, with their comments. Values are left out, since one may be a credential. */
export function readEnvExample(text: string): Declarations {
  const settings: Setting[] = [];
  let comment: string[] = [];
  for (const [index, written] of text.split('\n').entries()) {
    const [, mark, name, value = ''] = ASSIGNMENT.exec(written.trim()) ?? [];
    // An indented assignment after "e.g.:" belongs to the comment.
    const isExample = /^#\s{2,}/.test(written) && /(e\.g\.|example):$/i.test(comment.at(-1) ?? '');
    if (name && !isExample && !(mark && /[a-z]/.test(name))) {
      const beside = /\s#\s*(.+)/.exec(value.replace(/"[^"]*"|'[^']*'/, ''))?.[1];
      const said = [...comment, ...(beside ? [beside] : [])].join(' ');
      // A word or two is the heading of a group.
      const about =
        said.split(' ').length > 2
          ? redactProse(/^.*?[.!?](?=\s+[A-Z!]|$)/.exec(said)?.[0] ?? said)
          : undefined;
      settings.push({ name, line: index + 1, about });
      comment = [];
    } else if (!written.startsWith('#')) comment = [];
    else if (/\w/.test(written)) comment.push(written.replace(/^[#\s=-]+|[#\s=-]+$/g, ''));
  }
  return { settings };
}

/** A reader for a settings file with `#` comments, in which `variable` captures each name. */
const createVariableReader =
  (variable: RegExp) =>
  (text: string): Declarations => {
    const code = text.replace(/^\s*#.*/gm, (comment) => comment.replace(/.+/g, ''));
    const findLine = lineCounter(code);
    return {
      settings: Array.from(code.matchAll(variable), ({ 1: name = '', index }) => ({
        name,
        line: findLine(index),
      })),
    };
  };

/** Spring's `application.properties` and `.yml` name the variables that they take as `${NAME:default}`. */
export const readPlaceholders = createVariableReader(compose('g')`\$\{(${NAME})[:}]`);

/** Rails' `database.yml` has `<%= ENV["NAME"] %>`. */
export const readErbVariables = createVariableReader(compose('g')`\bENV(?:\[|\.fetch\()["'](${NAME})["']`);
