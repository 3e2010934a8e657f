// Source that comes in bulk or in copies, and would crowd out the code that says what the product does.
import { compose } from '../../base/text/compose.ts';

const LANGUAGE = /[a-z]{2}(?:[-_][A-Za-z]{2,4}|_(?:in)?formal)?/; // de, pt-BR, de_informal
const SERIAL = /\d{3}|\d\d_|[Vv](?:ersion)?\d|[\da-f]{12}_/; // 0001_initial.py, V2__users.sql
const STAMPED = /\/\d{4}_\d\d_\d\d_\d{6}_\w+\.php$/; // 2024_01_31_120000_add_total.php

const CATALOGS = /locales?|i18n|l10n|langs?|translations?|messages(?=\/[^/]+\.json$)/;
const TRANSLATION = compose()`(?:^|\/)(?:${CATALOGS})\/(${LANGUAGE})[./]`;

/** Each is told by the files' own names too, since a framework has product code in folders of these names. */
const KINDS = {
  'Database migrations': compose()`(^|\/)((old_)?[Mm]igrations?|migrate|alembic\/versions)\/(\w+\/)?(${SERIAL})|${STAMPED}`,
  Translations: TRANSLATION,
  'UI kit: general-purpose components': /(^|\/)(components\/ui|ui-?kit)\/.*\.([jt]sx?|vue|svelte)$/,
  Icons: /(^|\/)(icons|svgs?)\/[^/]+\.([jt]sx|vue|svelte)$/,
};
const ANY_KIND = new RegExp(
  Object.values(KINDS)
    .map(({ source }) => source)
    .join('|'),
);
const MOST = 0.75;

export const isBulk = (path: string): boolean => ANY_KIND.test(path);

/** The language of a translation's file, as its path spells it. */
export const findLocale = (path: string): string | undefined => TRANSLATION.exec(path)?.[1];

/** What they are, if nearly all of these files are bulk of one kind. */
export function findBulk(files: readonly { path: string }[]): string | undefined {
  const bulk = files.filter(({ path }) => isBulk(path));
  if (bulk.length === 0 || bulk.length < files.length * MOST) return undefined;
  return Object.entries(KINDS).find(([, pattern]) => pattern.test(bulk[0]?.path ?? ''))?.[0];
}

const SYSTEM =
  /windows|win32|darwin|macos|linux|unix|posix|(?:free|open|net)?bsd|android|ios|wasm|native|others?/;
const TARGET = /jvm|js|native|common|android|ios|apple|linux|mingw|wasm\w*|nonJvm|desktop/;
const PLATFORM = compose(
  'g',
)`[_.](?:${SYSTEM}|web|io|stub)(?=\.\w+$)|(?<=^|\/)(?:(?:${SYSTEM})|(?:${TARGET})Main)(?=\/|\.\w+$)`;

/** The same for one file's versions for several platforms: `console_windows.go` and `console.go`. */
export const withoutPlatform = (path: string): string => path.replace(PLATFORM, '');
