import { type Command, Option } from 'commander';
import { CtxdError, UsageError } from '../../core/api/errors.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { parseJson } from '../../core/api/json.ts';
import {
  apiKey,
  enrich,
  fetchJob,
  type ModelSettings,
  modelSettings,
  newRevision,
  previewEnrich,
  proseRevision,
  readChoices,
  readJournal,
  redisAddress,
  saveChoices,
  submitAnswer,
  writeJournal,
} from '../../core/api/prose.ts';
import { refreshOnce } from '../../core/api/refresh.ts';
import { startDaemon, stopDaemon } from '../../daemon/control.ts';
import { positiveInteger } from '../arguments.ts';
import { examples, report, warn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { enrichedLines, previewLines, troubleText } from '../prose-report.ts';
import { readSource, sourceName } from '../task/options.ts';

interface Options {
  next?: boolean;
  job?: string;
  page?: number;
  submit?: string;
  dryRun?: boolean;
  enable?: boolean;
  disable?: boolean;
  model?: string;
  dailyTokens?: number;
  retry?: boolean;
  timeout: number;
  json?: boolean;
}

async function switchBackground(
  repo: Repository,
  options: Options,
  { model, dailyTokens }: ModelSettings,
): Promise<void> {
  const enabled = options.enable === true;
  const canAsk = enabled && Boolean(redisAddress() ?? apiKey());
  saveChoices(repo, { enabled });
  if (enabled) {
    if (proseRevision(repo) === undefined) newRevision(repo);
    writeJournal(repo, { ...readJournal(repo), trouble: undefined });
    // A daemon that already runs may lack this shell's key.
    await stopDaemon(repo);
    await startDaemon(repo);
    if (!canAsk) warn('Neither ANTHROPIC_API_KEY nor CTXD_REDIS_URL is set here, so prose will wait.');
  }
  report(options, { enabled, model, dailyTokens }, () =>
    enabled
      ? [
          `The daemon now sends changed modules to ${model}, up to ${dailyTokens} tokens a day.`,
          '`ctxd status` shows the use, and `ctxd enrich --disable` stops it.',
        ]
      : 'The daemon sends nothing more. The prose that you have stays.',
  );
}

async function enrichNow(repo: Repository, options: Options, settings: ModelSettings): Promise<void> {
  const onBusy = (): void =>
    warn('Waiting for another run to finish. `ctxd daemon stop` ends one in the background.');
  const result = await withProgress('Enriching', (onProgress) =>
    enrich(repo, { settings, retry: options.retry, waitMs: options.timeout * 1000, onProgress, onBusy }),
  );
  const { written } = await refreshOnce(repo, { kind: 'update' });
  report(options, { ...result, written }, () => enrichedLines(result));
  const [first, ...others] = result.errors;
  for (const trouble of others) warn(troubleText(trouble));
  if (!first) return;
  const keyless = 'Or have your coding agent run `ctxd enrich --next`, which needs no key.';
  const fix = first.kind === 'no-key' ? `${first.fix} ${keyless}` : first.fix;
  if (first.kind !== 'redis' || result.waiting.length > 0) throw new CtxdError(troubleText(first), fix);
  warn(`${first.message} These answers were not shared.`);
}

async function submit(repo: Repository, source: string, options: Options): Promise<void> {
  const receipt = await submitAnswer(repo, parseJson(await readSource(source), sourceName(source)));
  report(options, receipt, () => receipt.text);
  if (receipt.rejected.length > 0) process.exitCode = 1;
}

async function run(options: Options): Promise<void> {
  if (options.model?.trim() === '') throw new UsageError('--model needs the name of a model.');
  const repo = openRepository();
  if (options.submit !== undefined) return submit(repo, options.submit, options);
  if (options.page && options.job === undefined) throw new UsageError('--page needs --job.');
  if (options.next || options.job !== undefined) {
    const handout = await fetchJob(repo, options);
    return report(options, handout, () => handout.text);
  }
  const saved = modelSettings(readChoices(repo));
  const settings = {
    ...saved,
    model: options.model ?? saved.model,
    dailyTokens: options.dailyTokens ?? saved.dailyTokens,
  };
  if (options.dryRun) {
    const preview = await previewEnrich(repo, settings.model, options);
    return report(options, preview, () => previewLines(preview, settings.dailyTokens));
  }
  if (options.model || options.dailyTokens)
    saveChoices(repo, { model: options.model, dailyTokens: options.dailyTokens });
  await (options.enable || options.disable ? switchBackground : enrichNow)(repo, options, settings);
}

export function define(command: Command): void {
  const keyless = (flags: string, description: string, ...others: string[]): Option =>
    new Option(flags, description).conflicts([
      'dryRun',
      'enable',
      'disable',
      'model',
      'dailyTokens',
      'retry',
      ...others,
    ]);
  command
    .addOption(keyless('--next', 'with no key: print one job for your coding agent to answer'))
    .addOption(keyless('--job <id>', 'print a page of a job that is taken'))
    .option('--page <number>', 'which page of that job', positiveInteger)
    .addOption(
      keyless('--submit <file>', "check and store a job's answer; - reads stdin", 'next', 'job', 'page'),
    )
    .option('--dry-run', 'show what would be sent, and send nothing')
    .addOption(
      new Option('--enable', 'let the daemon enrich changed modules from now on').conflicts([
        'disable',
        'dryRun',
        'retry',
      ]),
    )
    .addOption(new Option('--disable', 'stop enriching in the background').conflicts(['dryRun', 'retry']))
    .option('--model <name>', 'the model, saved for this clone')
    .option('--daily-tokens <count>', 'the daily cap on tokens, saved for this clone', positiveInteger)
    .option('--retry', 'try again what failed twice')
    .option('--timeout <seconds>', "how long to wait for the team's workers", positiveInteger, 600)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      `\nSends committed source code, with secrets redacted, to the Anthropic API. It needs\nANTHROPIC_API_KEY, or CTXD_REDIS_URL and a \`ctxd worker\`. With --next and --submit\nit sends nothing, and your coding agent writes the prose.\n${examples('ctxd enrich --dry-run', 'ctxd enrich', 'ctxd enrich --next', 'ctxd enrich --enable --daily-tokens 500000')}`,
    )
    .action(run);
}
