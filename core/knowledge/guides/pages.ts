// The pages that may state rules, and the passages in them that speak to someone who changes the code.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { type Passage, readPassages } from '../../base/text/passages.ts';
import { baseName } from '../../base/text/path.ts';
import { findSubject, getPassages } from '../../source/modules/guides.ts';
import { listInstructions } from '../../source/project/commands.ts';
import { isAgentGuide } from '../../source/snapshot/project-files.ts';
import { TREE, type Tree } from '../../source/snapshot/tree.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { joinRefusals } from './refusals.ts';

const TEMPLATE = /(^|\/)pull_request_template\.md$/i;
const AI_POLICY = /^(ai|llm)[-_](\w+[-_])?policy\.md$/i;

const FOR_MAINTAINERS = /^(?!.*\.mdc$).*(reviewing|triag|issues|releas|maintainer)/i;

const SOCIAL =
  /conduct|licen[cs]e\b(?! agreement| header)|questions|sponsor|financ|attribution|triag|respect|commenting on|replying/;
const ELSEWHERE =
  /releas|publish|deploy|install|\bIDE\b|VS ?Code|prerequisite|windows|troubleshoot|debug|maintain(ers|ing)|collaborator|reviewing|cursor rules/;
/** A tutorial for those who build on the project, in a repository of their own. */
const FOR_EXTENDERS = /^extending |\byour own\b|\b(third.party|custom|external) (plugin|extension)/;
const OTHER_HEADING = compose('i')`${SOCIAL}|${ELSEWHERE}|${FOR_EXTENDERS}`;
/** Unless it is about changes too, as "Issues and pull requests" is. */
const FOR_REPORTERS =
  /^(?!.*(pull req|\bPRs?\b|contribut|implement)).*(\bissues?\b|\bbugs\b|bug report|reporting|feature request)/i;
/** A project's README is for its users, but for these sections. A part's README has a few more. */
const FOR_WORKERS = /develop|contribut|architecture|convention|pull request|^\W*translat(ions?|ing)\W*$/i;
const FOR_PART = compose('i')`${FOR_WORKERS}|rule|structure|generat|migration|template`;

const CALLOUT_MARK = /\[!(important|warning|caution)\]|\*\*(important|warning|caution):?\*\*:?/;
const CALLOUT = compose('gim')`^> ?(?:${CALLOUT_MARK})[ \t]*(\r?\n> ?)?(.*(?:\r?\n>.*)*)`;

export const isTemplate = (path: string): boolean => TEMPLATE.test(path);

/** The page, or the section, is about the use of AI. */
export const isOnAi = (source: string, { headings }: Passage): boolean =>
  AI_POLICY.test(baseName(source)) || /\b(AI|LLMs?) (\w+ )?polic/i.test(headings.at(-1) ?? '');

export function listRulePages(frame: Frame): string[] {
  const near = ['', '.github', 'docs'].flatMap((folder) => frame.tree.listFiles(folder));
  return [
    ...listInstructions(frame).filter((path) => !FOR_MAINTAINERS.test(baseName(path))),
    ...near.filter((path) => isTemplate(path) || AI_POLICY.test(baseName(path))),
  ];
}

/** Makes prose of warning callouts, and of the comments in which a template speaks. No line moves. */
function revealAsides(text: string, source: string): string {
  const shown = text.replace(CALLOUT, (_, kind = '', bold = '', lineBreak = '', body: string) => {
    const label = `${kind}${bold}`.toLowerCase().replace(/./, (first) => first.toUpperCase());
    return `${lineBreak && '\n'}${label}: ${body.replace(/^> ?/gm, '')}`;
  });
  if (!isTemplate(source)) return shown;
  return shown.replace(/<!--([\s\S]*?)-->/g, (_, inner: string) => inner.replace(/^[ \t]+/gm, ''));
}

/** The headings above a passage, without the page's title. */
export const listSections = ({ headings }: Passage): string[] => headings.slice(headings.length > 1 ? 1 : 0);

/** The heading that all others stand under, if there is one. */
export const getPageTitle = query(TREE, 'pageTitle', (tree: Tree, source): string => {
  const [title = '', another] = new Set(
    getPassages(tree, source).flatMap(({ headings }) => headings.slice(0, 1)),
  );
  return another === undefined ? title : '';
});

export function listRulePassages(tree: Tree, source: string): Passage[] {
  const text = tree.text(source) ?? '';
  const shown = revealAsides(text, source);
  const passages = shown === text ? getPassages(tree, source) : readPassages(shown, source.endsWith('.rst'));
  const wanted = /readme[.\w]*$/i.test(source) && (findSubject(source) ? FOR_PART : FOR_WORKERS);
  return joinRefusals(passages).filter((passage) => {
    const sections = listSections(passage);
    const isOther = sections.some(
      (heading) => OTHER_HEADING.test(heading) || (FOR_REPORTERS.test(heading) && !isAgentGuide(source)),
    );
    return (
      passage.kind !== 'code' && !isOther && (!wanted || sections.some((heading) => wanted.test(heading)))
    );
  });
}
