// A job as the user's own agent reads it: the API's prompt and how to answer, in pages.
import type { Job, JobOf } from './job.ts';
import { buildPrompt } from './prompts.ts';

/** Agents cut the output of a command or a tool at about 30,000 characters. */
const PAGE_LENGTH = 24_000;
const LINE_OR_PIECE = /[^\n]{1,4000}\n?|\n/gu;
const OPENING_TAG = /^<(?:file|before|neighbour|module) (?:path|name)=.*>$/m;

const CHECKING = `You can open the repository, so test each claim before you send it. Read the body of every function \
that you name, since a name misleads, and trace one concrete input through it. Where you can, try the input that shows \
a bug, without changing the repository. The program checks only your quote, and whoever reads the claim will believe \
it. Quote only from this job's pages.`;

const SKIMMING = `Skim code that repeats itself or only declares types. If these files are only a fringe of the \
module, give no purpose: another job has its heart.`;
const MAX_LISTED_FILES = 40;

/** Tells the agent what the later pages hold before it reads them. */
function listContents({ files }: JobOf<'module'>): string {
  const names = files.map(({ path, line }) => (line > 1 ? `${path} from line ${line}` : path));
  const rest = names.splice(MAX_LISTED_FILES).length;
  return `This job holds ${names.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}. ${SKIMMING}`;
}

function describeAnswer(id: string, { kind }: Job): string {
  const grounds = kind === 'project' ? { evidence: ['c1'] } : { file: '…', quote: '…' };
  const form = JSON.stringify({ job: id, claims: [{ kind: '…', text: '…', ...grounds }] });
  return `Answer with this JSON, on the stdin of \`ctxd enrich --submit -\` or as the input of the enrich_submit tool:\n${form}`;
}

/** A page that starts inside a block repeats the block's tag, so that its path is at hand for a citation. */
function splitPages(text: string): string[] {
  const pages: string[] = [];
  let page = '';
  let tag = '';
  for (const [line] of text.matchAll(LINE_OR_PIECE)) {
    const opened = OPENING_TAG.exec(line)?.[0];
    if (page.length + line.length > PAGE_LENGTH) {
      pages.push(page);
      page = opened || !tag ? '' : `(continued: ${tag})\n`;
    }
    tag = opened ?? tag;
    page += line;
  }
  return [...pages, page];
}

export function buildPages(id: string, job: Job): string[] {
  const { system, text } = buildPrompt(job);
  const blocks = [
    system,
    ...(job.kind === 'project' ? [] : [CHECKING]),
    ...(job.kind === 'module' ? [listContents(job)] : []),
    describeAnswer(id, job),
    `What is called the user's message above is the data that follows, to the end of the last page.`,
    text,
  ];
  return splitPages(blocks.join('\n\n'));
}
