import { type Command, Option } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import {
  acceptNote,
  addNote,
  dismissNote,
  type NewNote,
  NOTE_KINDS,
  type Note,
  nameAuthor,
  type Review,
  spellNote,
  surveyNotes,
} from '../../core/api/notes.ts';
import { PATHS } from '../../core/api/paths.ts';
import { catchUpIfBuilt } from '../../core/api/refresh.ts';
import { toOneLine } from '../../core/api/text.ts';
import { collect, readStandardInput, repositoryPath, withChoices } from '../arguments.ts';
import { columns, examples, paint, report } from '../output.ts';

type Json = { json?: boolean };

const wording = (note: Note): string => toOneLine(spellNote(note));
const tabulate = (notes: readonly Note[]): string[] =>
  columns(notes.map((note) => [note.id, toOneLine(nameAuthor(note)), note.kind, wording(note)]));
const group = (heading: string, notes: readonly Note[]): string[] =>
  notes.length > 0 ? ['', heading, ...tabulate(notes).map((line) => `  ${line}`)] : [];

function listing({ proposals, unmerged, conflicts }: Omit<Review, 'approved'>): string[] {
  return [
    ...(proposals.length > 0 ? tabulate(proposals) : ['No open proposals.']),
    ...group('Filed in other worktrees, and not merged here:', unmerged),
    ...conflicts.flatMap(({ topic, notes }) =>
      group(paint('yellow', `Conflict on ${toOneLine(topic)}:`), notes),
    ),
  ];
}

function defineAdd(command: Command): void {
  command
    .description("Record a note in an agent's session, or in a module's notes")
    .argument('<text...>', 'the note; "-" reads it from stdin')
    .addOption(new Option('--agent <id>', 'whose session takes it (default: "default")').env('CTXD_AGENT'))
    .addOption(withChoices(new Option('--kind <kind>', 'what sort of note it is'), NOTE_KINDS))
    .option('--topic <topic>', 'what it is about; decisions on one topic that differ are a conflict')
    .option('--path <path>', 'a file or folder that it is about; repeatable', collect)
    .option('--module <name>', `write to ${PATHS.notes}/<name>.md instead; "project" for the whole project`)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'ctxd notes add --agent api --topic cache "Use Redis, because workers share it"',
        'ctxd notes add --module router "Routes match in the order they were added"',
      ),
    )
    .action(async (words: string[], options: Omit<NewNote, 'text'> & Json & { path?: string[] }) => {
      const text = words.join(' ') === '-' ? await readStandardInput() : words.join(' ');
      const repo = openRepository();
      if (options.module !== undefined) await catchUpIfBuilt(repo);
      const paths = options.path?.map((typed) => repositoryPath(repo, typed));
      const note = await addNote(repo, { ...options, text, paths });
      const outcome = note.added ? 'Recorded' : 'Already recorded:';
      report(options, note, () => `${outcome} ${note.kind} ${note.id} in ${note.file}:${note.line}`);
    });
}

function defineList(command: Command): void {
  command
    .description('Show the open proposals and conflicts of all worktrees')
    .option('--agent <id>', "only this agent's")
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd notes list --agent api'))
    .action((options: { agent?: string } & Json) => {
      const review = surveyNotes(openRepository());
      const wanted = (note: Note): boolean => !options.agent || note.agent === options.agent;
      const shown = {
        proposals: review.proposals.filter(wanted),
        unmerged: review.unmerged.filter(wanted),
        conflicts: review.conflicts.filter(({ notes }) => notes.some(wanted)),
      };
      report(options, shown, () => listing(shown));
    });
}

function defineAccept(command: Command): void {
  command
    .description(`Move a proposal into ${PATHS.sharedContext}`)
    .argument('<id>', 'from `ctxd notes list`')
    .option('--replace', 'mark an approved decision that it contradicts as superseded')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd notes accept 3fa9c1e'))
    .action(async (id: string, options: { replace?: boolean } & Json) => {
      const note = await acceptNote(openRepository(), id, options);
      report(options, note, () => `Accepted into ${note.into}: ${wording(note)}`);
    });
}

function defineDismiss(command: Command): void {
  command
    .description('Close a proposal without accepting it')
    .argument('<id>', 'from `ctxd notes list`')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd notes dismiss 3fa9c1e'))
    .action(async (id: string, options: Json) => {
      const note = await dismissNote(openRepository(), id);
      report(options, note, () => `Dismissed: ${wording(note)}`);
    });
}

export function define(command: Command): void {
  command.addHelpText('after', examples('ctxd notes add --topic cache "Use Redis"', 'ctxd notes list'));
  defineAdd(command.command('add'));
  defineList(command.command('list', { isDefault: true }));
  defineAccept(command.command('accept'));
  defineDismiss(command.command('dismiss'));
}
