// A quick filter for every line that goes into a doc. It goes by content: the shape of a token, or a
// value given to a name that means a credential.

export const REDACTED = '[redacted]';

const TOKEN = new RegExp(
  [
    /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/,
    /\b(?:gh[pousr]_|github_pat_|glpat-|npm_|hf_|pypi-|dop_v1_|shpat_|whsec_)(?=[\w-]{0,40}[A-Z0-9])[A-Za-z0-9][\w-]{19,}/,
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
const URL_PASSWORD = /(:\/\/[^\s:/@]{0,100}:)[^\s/]{1,200}(?=@)/g;

const NAME = String.raw`(?:pass(?:word|wd|phrase)|(?<![a-z])pass|pwd|secret|token|credentials?|(?:api|access|private|secret|auth|account|signing|encryption)[-_ ]?key)(?:[-_]?(?:value|key|hash|\d+))?`;
const TYPE = String.raw`(?:\??: ?[\w&'.[\]<>| ?]{1,40}| string|\[\])?`;
const QUOTED_VALUE = new RegExp(
  String.raw`(${NAME}["']?${TYPE} ?(?:=>|:=|=|:| is) ?[a-z@]?(["'\`]))(?!\2)(?:(?!\2).)+`,
  'gi',
);
const FALLBACK_VALUE = new RegExp(
  String.raw`(${NAME}(?:["'][\])]?)? ?(?:\|\||\?\?|or|(?<=["']),) ?(["'\`]))(?!\2)(?:(?!\2).)+`,
  'gi',
);
const INLINE_VALUE = new RegExp(
  String.raw`(${NAME}=)(?![<$[{"'\`>=]|(?:None|null|nil|true|false)\b)[^\s;&,"')]{4,}`,
  'gi',
);
const STATED_VALUE = new RegExp(
  String.raw`(${NAME}(?: ?[:=]| is)? )(?=\S{0,60}[\d!@#$%])(?![<[{(])\S{6,}`,
  'gi',
);

const MAY_HOLD_NAME = /pass|pwd|secret|token|credential|key/i;

/** For declarations and commands, where an unquoted word is a type or a variable. */
export function redactCode(text: string): string {
  let clean = text.length < 16 ? text : text.replace(TOKEN, REDACTED);
  if (clean.includes('://')) clean = clean.replace(URL_PASSWORD, `$1${REDACTED}`);
  if (!MAY_HOLD_NAME.test(clean)) return clean;
  return clean
    .replace(QUOTED_VALUE, `$1${REDACTED}`)
    .replace(FALLBACK_VALUE, `$1${REDACTED}`)
    .replace(INLINE_VALUE, `$1${REDACTED}`);
}

/** For comments and other prose, where a credential may stand unquoted. */
export function redactProse(text: string): string {
  const clean = redactCode(text);
  if (!MAY_HOLD_NAME.test(clean)) return clean;
  return clean.replace(STATED_VALUE, (match, name: string) =>
    match.includes(REDACTED) ? match : name + REDACTED,
  );
}
