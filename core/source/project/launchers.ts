// The programs that a project's own start scripts, images and guides launch.
import { query } from '../../base/query/query.ts';
import { baseName, joinPath } from '../../base/text/path.ts';
import { getPassages, listProjectGuides } from '../modules/guides.ts';
import { isBareScript, isCode, isShellScript } from '../modules/roles.ts';
import { TREE, type Tree, textQuery } from '../snapshot/tree.ts';

const STARTER = /(^|[-_.])(start|run|serve|server|daemon|standalone|entrypoint)([-_.]|$)/;
const IMAGE = /^(Dockerfile|Procfile)$/;
/** A line that starts a program, or builds one in Go. */
const LAUNCH = /\b(exec|java|python3?|node|ruby|go (run|build|install)|CMD|ENTRYPOINT)\s/;
const CLASS_NAME = /^([a-z]\w*\.)+[A-Z]\w*$/;
const MAX_SCRIPTS = 12;

const listWords = (lines: readonly string[]): string[] =>
  lines
    .filter((line) => LAUNCH.test(line) && !/^\s*#/.test(line))
    .flatMap((line) => line.match(/[\w./-]+/g) ?? []);

const readScriptWords = textQuery('launchWords', (text) => listWords(text.split('\n')));

const readGuideWords = query(TREE, 'guideLaunchWords', (tree: Tree, path): string[] =>
  listWords(getPassages(tree, path).flatMap(({ kind, text }) => (kind === 'code' ? text : []))),
);

/** The files that a word names: a class such as `shop.Server`, a script, or a folder with a `main.go`. */
function resolveWord(tree: Tree, word: string): string[] {
  if (CLASS_NAME.test(word)) {
    const stem = word.replaceAll('.', '/');
    return ['java', 'scala', 'kt'].flatMap((extension) =>
      tree.named(`${baseName(stem)}.${extension}`).filter((path) => path.endsWith(`/${stem}.${extension}`)),
    );
  }
  if (!/\w[./]\w|^\.\/\w/.test(word) || word.startsWith('/')) return [];
  return [word, `${word}/main.go`]
    .flatMap((path) => joinPath('', path) ?? [])
    .filter((path) => isCode(path) && !isShellScript(path) && tree.has(path));
}

/** `started` by a script or an image, which shows that they are programs; `shown` by a guide, which may run any file. */
export const getLaunched = query(TREE, 'launched', (tree: Tree): Record<'started' | 'shown', string[]> => {
  const scripts = ['', 'bin', 'sbin']
    .flatMap((folder) => tree.listFiles(folder))
    .filter(
      (path) =>
        IMAGE.test(path) || ((isShellScript(path) || isBareScript(path)) && STARTER.test(baseName(path))),
    )
    .slice(0, MAX_SCRIPTS);
  const guides = listProjectGuides(tree);
  const resolve = (words: string[]): string[] => [
    ...new Set(words.flatMap((word) => resolveWord(tree, word))),
  ];
  return {
    started: resolve(scripts.flatMap((path) => readScriptWords(tree, path) ?? [])),
    shown: resolve(guides.flatMap((path) => readGuideWords(tree, path))),
  };
});
