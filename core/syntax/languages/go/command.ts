import { docSummary } from '../../facts/comments.ts';
import { unquote } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';

/** The help line of a file's first cobra or urfave/cli command, which is how its authors describe it. */
export function findCommandHelp(tokens: Tokens): string | undefined {
  if (!tokens.source.includes('.Command{')) return undefined;
  const helps: string[] = [];
  forEachWord(tokens, ['Command'], (at) => {
    if (!tokens.is(at - 1, '.') || !tokens.is(at + 1, '{')) return;
    const fields = tokens.split(at + 2, tokens.partner(at + 1)).filter(([from, to]) => to - from === 3);
    // Where there are both, `Usage` is the synopsis.
    const [field] = ['Short', 'Usage'].flatMap((name) => fields.filter(([from]) => tokens.is(from, name)));
    if (field && tokens.isString(field[0] + 2)) helps.push(unquote(tokens.text(field[0] + 2)));
  });
  // The first of several speaks for them only if it is their parent.
  const help = helps.length === 1 || /\.AddCommand\(|Subcommands:/.test(tokens.source) ? helps[0] : undefined;
  return help && docSummary(help);
}
