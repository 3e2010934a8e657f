// Where the maintainers explain how to get a checkout running: a guide's section, a page of their site, or a script.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import { listCodeSpans, type Passage, stripEmphasis } from '../../base/text/passages.ts';
import { findReadme, getPassages, listProjectGuides } from '../modules/guides.ts';
import { isAgentGuide } from '../snapshot/project-files.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { getMentions, type Mention } from './commands/mentions.ts';
import { pickFile } from './toolchains/toolchain.ts';

export interface SetUpGuide {
  /** A heading, or the words of a link. None for a whole page. */
  title?: string;
  source: string;
  /** Where the guide is, if it is not in the repository. */
  url?: string;
}

const APPLICATION_FILES = [
  ...['manage.py', 'alembic.ini', 'config.ru', 'artisan', 'Procfile'],
  ...['.env.example', '.env.sample', '.example.env'],
];

/** A library's README is mostly about its users' projects. */
export const isLibrary = (frame: Frame, folder: string): boolean =>
  frame.map.packages.some((own) => own.folder === folder && own.published) &&
  !pickFile(frame, folder, ...APPLICATION_FILES);

const SET_UP = /set(?:ting)?[ -]?up|environment|install\w*|getting started/;
const FOR_WORK = /\b(?:dev|develop\w+|local(?:ly)?)\b/;
const FROM_CHECKOUT = /\b(?:run|build|develop|install)\w* .*\b(?:locally|from (?:the )?source)/;
const WORK_SET_UP = compose('i')`${FOR_WORK}.*(?:${SET_UP})|(?:${SET_UP}).*${FOR_WORK}|${FROM_CHECKOUT}`;
const WORK_HEADING = compose('i')`${WORK_SET_UP}|^(?:local )?develop(?:ment|ing)(?: with| using| in|$)`;
const ANY_SET_UP = /^(\w+ )?(set(ting)?[ -]?up|getting (started|set up)|installation|quick ?start)$/i;
const OTHER_SUBJECT = /deploy|production|releas|\b(docs|documentation|api|plugins?|extensions?|windows)\b/i;
const SET_UP_PAGE = /^INSTALL\.md$|(^|\/)(install\w*-and-run\w*|[Ss]etup|SETUP)\.(md|rst)$/;
const PREPARES = /\b(install|clone|set-?up|bootstrap|init|cp|bundle|sync|compose|migrate|download|build)\b/;
/** A README's "Installation" may tell users how to fetch a release, and none of these steps does. */
const IN_CHECKOUT =
  /\bclone\b|\.env\b|pip3? install -r|\b(p?npm|yarn|bun|composer|bundle|poetry) (install|i|ci)(`|$)/i;
/** With fewer, the commands under "Set up" say it all. */
const MIN_STEPS = 3;

/** A line of code, or a list's item that has some. */
const isStep = ({ kind, text }: Passage): boolean =>
  kind === 'code'
    ? !text.startsWith('#')
    : listCodeSpans(text).some((span) => kind === 'item' || span.includes(' '));

const givesSteps = (passages: readonly Passage[], step: RegExp): boolean =>
  passages.filter(isStep).length >= MIN_STEPS &&
  passages.some((passage) => isStep(passage) && step.test(passage.text));

/** An application's page on installing it. A library's is for its users. */
export const listSetUpPages = (frame: Frame): string[] =>
  isLibrary(frame, '')
    ? []
    : ['', 'docs', 'doc']
        .flatMap((folder) => frame.tree.listFiles(folder))
        .filter((path) => SET_UP_PAGE.test(path));

/** Without its number, and without the joiner that an emoji of two parts leaves behind. */
const cleanTitle = (heading: string): string =>
  stripEmphasis(heading.replace(/\u200d|\p{Emoji_Modifier}/gu, '')).replace(
    /^(:\w+:|[\d.]+) | :\w+:$|:$/g,
    '',
  );

function findSection(
  { tree }: Frame,
  pages: readonly string[],
  heading: RegExp,
  step = PREPARES,
): SetUpGuide | undefined {
  const findTitle = ({ headings }: Passage): string => {
    const titles = headings.map(cleanTitle);
    // The first heading may be the project's name, which can be any word.
    const isAside = titles.some(
      (title, depth) => (depth > 0 || heading.test(title)) && OTHER_SUBJECT.test(title),
    );
    return (!isAside && titles.find((title) => heading.test(title))) || '';
  };
  for (const source of pages)
    for (const [title, passages] of groupBy(getPassages(tree, source), findTitle))
      if (title && givesSteps(passages, step)) return { title, source };
  return undefined;
}

const LINK = /\[([^[\]]{4,60})\]\((https:\/\/[\w.-]+\/[\w./#%~-]*)\)/g;
const DEVELOPER_GUIDE = /\bdevelop(er|ment)s?['’]? (guide|doc\w*)/i;
const CONTRIBUTOR_GUIDE = /\bcontribut\w+ (guide|doc\w*)|^how to contribute$/i;
/** A page on contributing something other than code. */
const NOT_ON_CODE = /\w\/.*\/(documentation|docs|translat\w+|i18n)\/?$/;
const COMMON_WORD = /^(github|gitlab|server|docs?|core|main|root|project|welcome|source|open|with|laravel)$/;

/** The links to the project's own site or wiki. A guide also links to the manuals of the tools that it uses. */
function listOwnLinks(
  { tree, map }: Frame,
  pages: readonly string[],
): (Required<SetUpGuide> & { sentence: string })[] {
  const readme = findReadme(tree, '');
  const title = readme && getPassages(tree, readme).find(({ headings }) => headings[0])?.headings[0];
  const names = [title ?? '', ...map.packages.filter(({ folder }) => !folder).map(({ name }) => name)]
    .flatMap(
      (name) =>
        stripEmphasis(name)
          .toLowerCase()
          .match(/[a-z]{4,}/g)
          ?.slice(0, 3) ?? [],
    )
    .filter((word) => !COMMON_WORD.test(word));
  const isOwn = (url: string): boolean => {
    const site = /^https:\/\/(github\.com\/.*\/wiki|[^/]+)/.exec(url.toLowerCase())?.[1] ?? '';
    return names.some((name) => site.includes(name));
  };
  return pages.flatMap((source) =>
    Array.from(
      (tree.text(source) ?? '').matchAll(LINK),
      ({ 1: words = '', 2: url = '', 0: link, index, input }) => ({
        title: stripEmphasis(words),
        sentence: /^[^.\n[]*/.exec(input.slice(index + link.length, index + link.length + 120))?.[0] ?? '',
        url,
        source,
      }),
    ).filter(
      ({ title: words, url }) =>
        isOwn(url) && !NOT_ON_CODE.test(url) && !OTHER_SUBJECT.test(words.replace(/doc\w*/gi, '')),
    ),
  );
}

/** What is plainly about working on the code comes before a general "Installation". */
export const getSetUpGuide = query(FRAME, 'setUpGuide', (frame: Frame): SetUpGuide[] => {
  const readme = findReadme(frame.tree, '');
  // A guide for agents lists commands, and seldom starts from a fresh clone.
  const guides = listProjectGuides(frame.tree).filter((path) => path !== readme && !isAgentGuide(path));
  const all = [...guides, ...(readme ? [readme] : [])];
  const isApplication = !isLibrary(frame, '');
  const links = listOwnLinks(frame, all);
  const findLink = (words: RegExp, part: 'title' | 'sentence' = 'title'): SetUpGuide | undefined => {
    const link = links.find((own) => words.test(own[part]) && (part === 'title' || own.source !== readme));
    return link && { title: link.title, url: link.url, source: link.source };
  };
  const [page] = listSetUpPages(frame);
  const found =
    findSection(frame, all, WORK_HEADING) ??
    findLink(WORK_SET_UP) ??
    findSection(frame, guides, ANY_SET_UP) ??
    findLink(DEVELOPER_GUIDE) ??
    findLink(WORK_SET_UP, 'sentence') ??
    (isApplication
      ? (findSection(frame, all, ANY_SET_UP, IN_CHECKOUT) ??
        (page ? { source: page } : findLink(CONTRIBUTOR_GUIDE)))
      : undefined);
  return found ? [found] : [];
});

/** The set-up guide's own section, where it is in the repository. */
export function listGuidePassages(frame: Frame): (Passage & { source: string })[] {
  const { title, url, source }: Partial<SetUpGuide> = getSetUpGuide(frame)[0] ?? {};
  if (!source || url) return [];
  return getPassages(frame.tree, source)
    .filter(({ headings }) => !title || headings.some((heading) => cleanTitle(heading) === title))
    .map((passage) => ({ ...passage, source }));
}

/** The commands in that section, in its order. */
export function listGuideMentions(frame: Frame): (Mention & { source: string })[] {
  const passages = listGuidePassages(frame);
  const lines = new Set(passages.map(({ line }) => line));
  const source = passages[0]?.source;
  if (!source) return [];
  return getMentions(frame.tree, source).flatMap((mention) =>
    lines.has(mention.line) ? { ...mention, source } : [],
  );
}

const WRAPPER_NAME = /^(\w+[-_])?(dev|devenv|develop|run|manage)(\.sh)?$/;
const CASE_LABEL = /^\s*["']?([a-z][\w:-]*)["']?(?: ?\| ?[\w"':-]+)*\)/gm;
const DAILY_VERB = /^(setup|init|install|up|start|run|dev|build|migrate|(py)?tests?|lint|ruff|format\w*)$/;

/** A script at the root that works on the project inside its containers, with its everyday subcommands. */
export const getWrappers = query(
  FRAME,
  'wrappers',
  ({ tree }: Frame): { source: string; verbs: string[] }[] =>
    tree
      .listFiles('')
      .filter((path) => WRAPPER_NAME.test(path))
      .flatMap((source) => {
        const text = tree.text(source) ?? '';
        const labels = /docker[ -]compose/.test(text) ? Array.from(text.matchAll(CASE_LABEL)) : [];
        const verbs = [...new Set(labels.map(([, name = '']) => name))].filter((name) =>
          DAILY_VERB.test(name),
        );
        return verbs.length > 1 ? [{ source, verbs }] : [];
      }),
);
