// Finds the scripts in commands of npm, pnpm, Yarn and Bun.
import type { Mention, Setting } from './reference.ts';

const PACKAGE_MANAGERS = new Set(['npm', 'pnpm', 'yarn', 'bun']);
const PICKS_PACKAGE = /^(--filter|-F|--workspace|-w|--prefix|-C|--dir|--cwd|workspace)$/;
const NPM_SHORTHANDS = new Set(['test', 'start', 'stop', 'restart']);
const BUILT_IN = new Set(
  `add audit bin cache config create dedupe deploy dlx doctor env exec fetch help i import info init install
  link list login ls outdated pack patch prune publish rebuild remove rm root setup store unlink up update
  upgrade version why workspaces x`.split(/\s+/),
);

function scriptAfter(
  runner: string,
  words: readonly RegExpExecArray[],
): Omit<Mention, 'setting'> | undefined {
  let implicit = true;
  let elsewhere = false;
  for (let at = 0; at < words.length; at++) {
    const { 0: text, index: column } = words[at] as RegExpExecArray;
    if (PICKS_PACKAGE.test(text)) {
      elsewhere = true;
      // pnpm's `-w` means the root, and takes no value.
      if (text !== '-w' || runner === 'npm') at++;
    } else if (text.startsWith('-')) elsewhere = true;
    else if (implicit && (text === 'run' || text === 'run-script')) implicit = false;
    else {
      const ownCommand =
        runner === 'npm'
          ? !NPM_SHORTHANDS.has(text)
          : BUILT_IN.has(text) || (runner === 'bun' && /^(test|build)$/.test(text));
      if ((implicit && ownCommand) || !/^\w[\w:.-]*$/.test(text) || text.endsWith(':')) return undefined;
      elsewhere ||= words
        .slice(at + 1)
        .some(([word]) => /^(--(workspaces?|filter|prefix|if-present)|-ws?)\b/.test(word));
      return { kind: 'script', runner: 'npm', text, column, implicit, elsewhere };
    }
  }
  return undefined;
}

const MAX_COMMAND_WORDS = 8;

export function findPackageScripts(text: string, column: number, setting: Setting): Mention[] {
  const words = Array.from(text.matchAll(/[^\s;&|()"',]+/g));
  const comment = words.findIndex(([word]) => word.startsWith('#'));
  const command = setting === 'fence' && comment !== -1 ? words.slice(0, comment) : words;
  const changesFolder = command.some(([word]) => word === 'cd');
  return command.flatMap(([word], at) => {
    const script =
      PACKAGE_MANAGERS.has(word) && scriptAfter(word, command.slice(at + 1, at + MAX_COMMAND_WORDS));
    if (!script || (setting === 'prose' && script.implicit)) return [];
    const elsewhere = script.elsewhere || changesFolder;
    return [
      { ...script, text: script.text.replace(/\.$/, ''), column: column + script.column, setting, elsewhere },
    ];
  });
}
