// Skills in the format that the agents share: https://agentskills.io/specification
import type { AgentEntry } from './entry.ts';

/** Tells ctxd's skill from a person's of the same name, whichever release wrote it. */
const MARK = '<!-- From `ctxd agents install`. Delete this line, and uninstalling leaves the file. -->';

interface Skill {
  name: string;
  /** An agent chooses a skill by this alone. */
  description: string;
  steps: string[];
}

const SKILLS: readonly Skill[] = [
  {
    name: 'ctxd-refresh',
    description:
      "Refreshes this repository's generated context. Use it when ctxd's docs are missing, stale or wrong.",
    steps: [
      'Run `ctxd status`. If there is no context yet, run `ctxd build`; otherwise run `ctxd update`.',
      'Run `ctxd doctor`. `ctxd doctor --fix` repairs generated files; each other problem names its fix.',
      'Never edit a generated doc. Add what it lacks with `ctxd notes add --module NAME "TEXT"`.',
      'Run `ctxd context` to read the result, and tell the user which files need a commit.',
    ],
  },
  {
    name: 'ctxd-review',
    description:
      'Reviews a change for what it breaks elsewhere. Use it before a commit, or when asked to review a branch.',
    steps: [
      'Run `ctxd check` for the whole branch, or `ctxd check --base HEAD` for uncommitted edits.',
      'Open the line of each error and warning. An error is sure; a warning needs your judgement.',
      'ctxd checks no types. For each symbol under "Not judged", run `ctxd refs SYMBOL` and read the uses.',
      'Run `ctxd context --no-boot PATH` for the changed files, and hold the diff against their notes and rules.',
      'Run the commands under "Run". Report each problem with its file and line, and say what you did not check.',
    ],
  },
  {
    name: 'ctxd-task',
    description:
      "Files a task in this repository's queue. Use it when the user wants work recorded for later or for another agent.",
    steps: [
      'Run `ctxd task list --open`. If a task covers the work, change it with `ctxd task edit` and stop.',
      'Run `ctxd find "WHAT THE TASK IS ABOUT"`, and keep the files that the work will touch.',
      'Run `ctxd task add "TITLE" --path FILE --item "STEP"`, repeating either flag. Invent nothing that the user did not say.',
      'Read it back with `ctxd task show ID`: someone who was not in this conversation must be able to start from it.',
      'If it cannot start before another task, give it `--waits-on ID`. Whoever takes it up runs `ctxd task next --claim`.',
    ],
  },
  {
    name: 'ctxd-insight',
    description:
      "Writes the prose in ctxd's docs, with no API key. Use it when asked to enrich or deepen the context.",
    steps: [
      'Run `ctxd enrich --next`. It prints one job, and how to answer it.',
      'Read the code. Write what no search would show, such as invariants and pitfalls, and cite the lines for each claim.',
      'Hand the answer to `ctxd enrich --submit`, as the job says. A rejected claim comes back with the reason.',
      'Go on until no job is left, and tell the user how many claims were accepted.',
    ],
  },
];

function renderSkill({ name, description, steps }: Skill): string {
  const list = steps.map((step, at) => `${at + 1}. ${step}`);
  return ['---', `name: ${name}`, `description: ${description}`, '---', '', MARK, '', ...list, ''].join('\n');
}

export function listSkillEntries(folder: string): AgentEntry[] {
  return SKILLS.map((skill) => ({
    file: `${folder}/${skill.name}/SKILL.md`,
    holds: 'skill',
    add: (text) => text || renderSkill(skill),
    remove: (text) => (text.includes(MARK) ? '' : text),
  }));
}
