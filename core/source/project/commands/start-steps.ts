// A guide's block of the project's own scripts that starts a server, where no one command does.
import { getPassages } from '../../modules/guides.ts';
import type { Tree } from '../../snapshot/tree.ts';

const STARTING = /^(run|start)\w* (an?|the) (\w+ )?(server|broker|daemon|app|application)\b/i;
/** `./bin/start.sh`, also within `ID="$(…)"`. */
const SCRIPT = /^(?:\w+="?\$\()?\.\/([\w./-]+)/;
const PLACEHOLDER = /[<>|\\#&…]|\.\.\.|path\/to/;
const MAX_STEPS = 3;

export function findStartSteps(
  tree: Tree,
  page: string,
): { command: string; line: number; needs?: string } | undefined {
  const section = getPassages(tree, page).filter(({ headings }) => STARTING.test(headings.at(-1) ?? ''));
  const rest = section.slice(section.findIndex(({ kind }) => kind === 'code'));
  const [first] = rest;
  const end = rest.findIndex(({ kind, headings }) => kind !== 'code' || headings !== first?.headings);
  const steps = (end < 0 ? rest : rest.slice(0, end)).map(({ text }) => text.replace(/^\$ /, '').trim());
  const command = steps.join(' && ');
  const canRun =
    steps.every((step) => tree.has(SCRIPT.exec(step)?.[1] ?? '') && !PLACEHOLDER.test(step)) &&
    Array.from(command.matchAll(/\$\{?(\w+)/g)).every(([, name]) => command.includes(`${name}=`));
  if (!first || steps.length === 0 || steps.length > MAX_STEPS || !canRun) return undefined;
  return { command, line: first.line, ...(/compiled|built/.test(first.lead ?? '') && { needs: 'a build' }) };
}
