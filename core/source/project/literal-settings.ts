import { compose } from '../../base/text/compose.ts';

/** A key of an object in a JavaScript or JSON file, with the strings that its value spells out. */
export interface Setting {
  /** With the keys around it, as in `test.include`. Arrays and calls add nothing to it. */
  path: string;
  strings: string[];
  /** The value holds nothing but strings. */
  isLiteral: boolean;
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`$]*`/;
const TOKEN = compose('g')`${COMMENT}|(${STRING}|[\w$]+)(\s*:)?|[{}[\](),]`;

const unquote = (word: string): string =>
  /^["'`]/.test(word) ? word.slice(1, -1).replace(/\\(.)/g, '$1') : word;

/** Every key of a config file, found without running or fully parsing it. */
export function readLiteralSettings(text: string): Setting[] {
  const settings: Setting[] = [];
  const open: { setting: Setting; depth: number }[] = [];
  let depth = 0;
  const closeFrom = (level: number): void => {
    while ((open.at(-1)?.depth ?? -1) >= level) open.pop();
  };
  for (const [token, word, colon] of text.matchAll(TOKEN)) {
    const current = open.at(-1)?.setting;
    // Outside all brackets, a colon belongs to a conditional or a type.
    if (word && colon && depth > 0) {
      closeFrom(depth);
      const outer = open.at(-1)?.setting.path;
      const setting = { path: (outer ? `${outer}.` : '') + unquote(word), strings: [], isLiteral: true };
      settings.push(setting);
      open.push({ setting, depth });
    } else if (word && current) {
      if (unquote(word) === word) current.isLiteral = false;
      else current.strings.push(unquote(word));
    } else if (token === ',') closeFrom(depth);
    else if ('{[('.includes(token)) depth++;
    else if ('}])'.includes(token)) closeFrom(Math.max(depth--, 0));
    depth = Math.max(depth, 0);
  }
  return settings;
}
