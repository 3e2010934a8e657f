// A quick filter for every line that goes into a doc. It goes by content: the shape of a token, or a
// value given to a name that means a credential.

import { compose } from './compose.ts';

export const REDACTED = '[redacted]';

const VENDOR_PREFIX = /gh[pousr]_|github_pat_|glpat-|npm_|hf_|pypi-|dop_v1_|shpat_|whsec_/;

const TOKEN = new RegExp(
  [
    /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/,
    compose()`\b(?:${VENDOR_PREFIX})(?=[\w-]{0,40}[A-Z0-9])[A-Za-z0-9][\w-]{19,}`,
    /\b(?:sk|rk)[-_](?:ant-|proj-|live_|test_)[\w-]{8,}/,
    /\bsk-[A-Za-z0-9]{20,}/,
    /\bxox[abeprs]-[\w-]{10,}/,
    /\bAIza[\w-]{30,}/,
    /\bSG\.[\w-]{16,64}\.[\w-]{16,}/,
    /\beyJ[\w-]{8,2000}\.[\w-]{8,}(?:\.[\w-]*)?/,
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY.*/,
    /(?<=hooks\.slack\.com\/services\/)[\w/]+/,
    /(?<=\b(?:Bearer|Basic) )(?=[\w.+/=-]{0,60}[\d=])[\w.+/=-]{12,}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** The first group of each pattern stays, and the rest of its match is the credential. */
type Rule = readonly [
  pattern: RegExp,
  isCredential?: (value: string, text: string, start: number) => boolean,
];

const rule = (source: string, isCredential?: Rule[1]): Rule => [new RegExp(source, 'gi'), isCredential];

const STANDARD = /base-?\d+|sha-?\d+|utf-?\d+|md5|rfc-?\d+|iso-?\d+|oauth ?\d|aes-?\d+/; // sha-256
const KEY_SCHEME = /x\.?509|25519|pbkdf2|argon2|\b[ehpr]s\d{3}/; // RS256
const TECHNICAL_TERM = compose('gi')`${STANDARD}|(?:int|float)\d+|${KEY_SCHEME}|\bv\d+`;

/** Letters with digits or signs, as no word, path, version or algorithm's name is. */
function looksRandom(value: string): boolean {
  const rest = value.replace(TECHNICAL_TERM, '');
  return (
    rest.length >= 8 &&
    /[a-z]/i.test(rest) &&
    /\d|[!@#%*]\w/.test(rest) &&
    !/^[./$]|:\/\/|\w\.[a-z]{2,4}\b|\(/.test(rest)
  );
}

const KIND_OR_STATE = /string|secret|password|present|absent|correct|incorrect|invalid|unknown/;
const QUALITY = /mandatory|necessary|secure|strong|hidden|given|plaintext|sensitive|available/;
/** A word about a password, as in "the password is required". */
const DESCRIBES = compose('i')`^(\w+(ed|ing|ble|al|ly)|${KIND_OR_STATE}|${QUALITY})$`;

const PASSWORD = 'pass(?:word|wd|phrase)';
const KEY_NAME = '(?:api|access|private|secret|auth|account|signing|encryption)[-_ ]?key';
const NAME_SUFFIX = String.raw`[-_]?(?:value|key|hash|\d+)`;
const NAME = `(?:${PASSWORD}|(?<![a-z])(?:pass|pw)|pwd|secret|token|credentials?|${KEY_NAME})(?:${NAME_SUFFIX})?`;
/** Anywhere in a name or a sentence. These also mean harmless things, so the value has to look the part. */
const HINT = String.raw`(?:${PASSWORD}|pwd|secret|token|credential|salt|auth(?!or\b|ors\b)|key(?!word|board))`;
const TYPE = String.raw`(?:\??: ?[\w&'.[\]<>| ?]{1,40}| string|\[\])?`;
const QUOTE = `["'\`]`;
const LITERAL = String.raw`(?:[a-z@$#]{0,3})(${QUOTE})(?:\2\2)?)(?!\2)(?:\\.|(?!\2).)+`;
const NO_VARIABLE = String.raw`(?![<$[{"'\`>=%-]|(?:None|null|nil|true|false)\b)`;

const VARIABLE = /[a-z_][\w$]*(?:(?:\??\.|->|::)[a-z_][\w$]*)*/; // form.password
const EXPRESSION = compose('i')`^(?<variable>${VARIABLE})(?<call>\(.*\)|\[.*\]|\($)?(?<rest>.*)`;
const CREDENTIAL_WORD = new RegExp(NAME, 'gi');
const CLOSED_STRING = /"[^"]*"|'[^']*'/g;
/** In a call, or on one of its later lines. A comma alone also parts the fields of a connection string. */
const OPENS_ARGUMENT = /(\( ?|\(.*, |^\s+(\w+=[\w.]+, )+)\w+=$/;
const CONTEXT_LENGTH = 200;

/**
 * Whether what follows `password=` at `start` is code that fetches a value, and not the value. A shell or a file of settings
 * may hold `swordfish` or `correct.horse` there, so the shape alone does not decide.
 */
function isExpression(text: string, start: number): boolean {
  // A template's tag holds code, even inside a string.
  const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start).replace(/^.*\{\{(?!.*\}\})/, '');
  const {
    variable,
    call,
    rest = '',
  } = EXPRESSION.exec(text.slice(start, start + CONTEXT_LENGTH))?.groups ?? {};
  if (!variable || !/^(?:[\s,;).`]|$)/.test(rest) || /["']/.test(before.replace(CLOSED_STRING, '')))
    return false;
  const parts = variable.split(/\W+/);
  if (parts.some((part) => looksRandom(part.replace(CREDENTIAL_WORD, '')))) return false;
  const name = /(\w+)=$/.exec(before)?.[1] ?? '';
  const isArgument =
    /^(?:[,)]|\s*$)/.test(rest) && (OPENS_ARGUMENT.test(before) || /^\s*\w+=[,)]/.test(before + rest));
  if (call) return isArgument || /^[([](?:\)|["']|$)/.test(call) || parts.length > 1;
  if (parts.length > 1) return isArgument || name.toLowerCase() === parts.at(-1)?.toLowerCase();
  return isArgument && (variable.search(CREDENTIAL_WORD) >= 0 || /(?:^|_)(?:auth|key)$/.test(variable));
}

const IN_URL: readonly Rule[] = [
  // A text that was cut short may end before its `@`.
  rule(String.raw`(://[^\s:/@]{0,100}:)(?!\d+(?:[/…]|$))[^\s@]{1,200}(?:@[^\s@/]{1,100})*(?=@|…)`),
  rule(String.raw`(://)[\w.~%-]{16,200}(?=@)`, looksRandom),
];

const MYSQL_FLAG = String.raw`\b(?:mysql\w*|mariadb)\b.{0,200}? -p`;
const LOGIN_FLAG = String.raw`\b(?:sshpass|login)\b.{0,200}? -p `;
const REDIS_FLAG = String.raw`\bredis-cli\b.{0,200}? -a `;

const IN_COMMAND: readonly Rule[] = [
  rule(String.raw`(\bcurl\b.{0,200}? (?:-u|--user)[ =]["']?[^\s:]{1,100}:)${NO_VARIABLE}[^\s"']+`),
  rule(String.raw`(${MYSQL_FLAG}|${LOGIN_FLAG}|${REDIS_FLAG})["']?${NO_VARIABLE}[^\s"']{4,}`),
];

const IN_CODE: readonly Rule[] = [
  rule(`(${NAME}["']?${TYPE} {0,40}(?:=>|:=|=|:| is) {0,40}${LITERAL}`),
  rule(String.raw`(${NAME}(?:["'][\])]?)? ?(?:\|\||\?\?|or|(?<=["']),) ?${LITERAL}`),
  rule(String.raw`((?:--[\w-]{0,30}|#define \w{0,30})${NAME} +${LITERAL}`),
  rule(String.raw`(${NAME}=)${NO_VARIABLE}[^\s;&,"')]{4,}`, (_, text, start) => !isExpression(text, start)),
  rule(String.raw`(--[\w-]{0,30}${NAME} +)${NO_VARIABLE}[^\s;&,"')]{4,}`, (value) => /[\d!@#%]/.test(value)),
  rule(String.raw`((?:Authorization: \w{1,10}|X-[\w-]{0,30}${NAME}:) )${NO_VARIABLE}[^\s"']+`, looksRandom),
  // A literal further on: `PASSWORD_PROD = Secret("…")`, `auth=("admin", "…")`.
  rule(String.raw`((?=${QUOTE})(?<=[=(,:[] ?)(?<=${HINT}[^;\n]{0,60}).)[^\s"'\`]{8,}`, looksRandom),
];

const AFTER_ASSIGNING = String.raw`(?<=[:=])|(?<= (?:is|to|[-–—→]) |[:=]\*{0,2} )`; // key: …, key is …

const IN_PROSE: readonly Rule[] = [
  rule(String.raw`(${NAME}(?: ?[:=]| is|(?<!pass))\*{0,2} )(?=\S{0,60}[\d!@#$%])(?![<[{($])\S{6,}`, (value) =>
    /[\d!@#$%]/.test(value.replace(TECHNICAL_TERM, '')),
  ),
  rule(String.raw`((?:${AFTER_ASSIGNING})(?<=${HINT}[^.;\n]{0,40})${QUOTE}?)[^\s"'\`,;]{8,}`, looksRandom),
  rule(
    String.raw`(pass(?:word|phrase)(?::| is| =) )[a-z]{6,}(?=[.)]?$|\. )`,
    (value) => !DESCRIBES.test(value),
  ),
];

const MAY_HOLD_NAME = /pass|pw|secret|token|credential|key|salt|auth/i;
const MAY_HOLD_COMMAND = / -(?:[upa]|-user)/;

function apply(rules: readonly Rule[], text: string): string {
  return rules.reduce(
    (clean, [pattern, isCredential]) =>
      clean.replace(pattern, (match, kept: string, ...more: unknown[]) => {
        const value = match.slice(kept.length);
        const start = (more.at(-2) as number) + kept.length;
        return value.includes(REDACTED) || isCredential?.(value, clean, start) === false
          ? match
          : kept + REDACTED;
      }),
    text,
  );
}

/** For declarations and commands, where an unquoted word is a type or a variable. */
export function redactCode(text: string): string {
  let clean = text.length < 16 ? text : text.replace(TOKEN, REDACTED);
  if (clean.includes('://')) clean = apply(IN_URL, clean);
  if (MAY_HOLD_COMMAND.test(clean)) clean = apply(IN_COMMAND, clean);
  return MAY_HOLD_NAME.test(clean) ? apply(IN_CODE, clean) : clean;
}

/** For comments and other prose, where a credential may stand unquoted. */
export function redactProse(text: string): string {
  const clean = redactCode(text);
  return MAY_HOLD_NAME.test(clean) ? apply(IN_PROSE, clean) : clean;
}
