// The lines that ctxd adds to a hook file. They may be committed and outlive any release, so they rely
// only on the runner's name and on `ctxd hook v1`.
import { findEntryFile, PATHS } from '../../core/api/paths.ts';

export const POST_HOOKS = ['post-commit', 'post-merge', 'post-checkout', 'post-rewrite'] as const;
export const HOOKS = [...POST_HOOKS, 'pre-push'] as const;
/** Only committed docs need these. */
export const DOCS_HOOKS = ['pre-commit', 'prepare-commit-msg'] as const;
export const ALL_HOOKS = [...DOCS_HOOKS, ...HOOKS] as const;
export type HookName = (typeof ALL_HOOKS)[number];

export const selectHooks = (commitDocs: boolean): readonly HookName[] => (commitDocs ? ALL_HOOKS : HOOKS);

export const PROTOCOL = 'v1';
export const RUNNER = `hook-${PROTOCOL}.sh`;
/** The exit status of a refusal. A crash gives 1, which must not stop a push. */
export const REFUSED = 65;

/** What a hook manager or a hook of the user's own may call in place of the block. */
export const hookCommand = (hook: HookName): string => `ctxd hook ${PROTOCOL} ${hook}`;

/** Where ctxd is as a dev dependency, from the root, in which hooks run. */
export const LOCAL_BIN = 'node_modules/.bin/ctxd';

export const HOOK_START = '# >>> ctxd';
export const HOOK_END = '# <<< ctxd';

/** `native` is the git dir's own folder, `shared` one that teammates get, `global` one for all repositories. */
export type Audience = 'native' | 'shared' | 'global';

function findRunner(audience: Audience): string {
  const commonDir = audience === 'native' ? `\${0%/*}/..` : '$(git rev-parse --git-common-dir)';
  return `ctxd_runner="${commonDir}/ctxd/${RUNNER}"`;
}

const IF_ON = `if [ "\${CTXD-}" != 0 ]`;
export const singleQuote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Writes the runner in a teammate's clone, or after `rm -r .git/ctxd`. Only a private hook may hold paths. */
function restoreRunner(audience: Audience): string {
  const saved = `${singleQuote(process.execPath)} ${singleQuote(findEntryFile())}`;
  const attempts = (audience === 'native' ? [saved, 'ctxd'] : ['ctxd', LOCAL_BIN]).map(
    (ctxd) => `${ctxd} hook ${PROTOCOL} setup`,
  );
  return `[ -f "$ctxd_runner" ] || { ${attempts.join(' || ')}; } </dev/null >/dev/null 2>&1 || :`;
}

const GATE = [
  'ctxd_refs=$(cat) ctxd_status=0',
  `[ -f "$ctxd_runner" ] && printf '%s\\n' "$ctxd_refs" | sh "$ctxd_runner" pre-push "$@" || ctxd_status=$?`,
  `[ $ctxd_status != ${REFUSED} ] || exit 1`,
  'if [ $ctxd_status != 0 ]; then',
  '  echo "ctxd is missing or failed, so this push was not checked. Install it and run \'ctxd init\'." >&2',
  `  if grep -Eqs '^[^/]*"strict"[[:space:]]*:[[:space:]]*true' ${PATHS.config}; then`,
  '    echo "gate.strict refuses an unchecked push. To push anyway: CTXD=0 git push" >&2; exit 1',
  '  fi',
  'fi',
  '# The rest of this hook reads the same input.',
  '[ -z "$ctxd_refs" ] || exec <<CTXD_REFS',
];

// A subshell runs the rest with the same shell, options and $0, and its `exec` or `exit` ends only itself.
const STAGE_DOCS = [
  '# The rest of this hook runs first, so that the docs describe what its formatters staged.',
  '(ctxd_inside=1; . "$0")',
  'ctxd_status=$?',
  '[ $ctxd_status = 0 ] || exit $ctxd_status',
  '[ ! -f "$ctxd_runner" ] || sh "$ctxd_runner" pre-commit </dev/null || :',
  'exit 0',
];

function callRunner(hook: HookName): string[] {
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  if (hook === 'pre-push') return [...indented(GATE), '$ctxd_refs', 'CTXD_REFS'];
  if (hook === 'pre-commit') return indented(STAGE_DOCS);
  return indented([`sh "$ctxd_runner" ${hook} "$@" </dev/null >/dev/null 2>&1 || :`]);
}

/** Runs first in its file and falls through, so the rest may end in `exec` or `exit`, or run under `sh -eu`. */
export function hookText(hook: HookName, audience: Audience): string {
  const test = hook === 'pre-commit' ? `${IF_ON} && [ -z "\${ctxd_inside-}" ]` : IF_ON;
  const opening =
    audience === 'global'
      ? [findRunner(audience), `${test} && [ -f "$ctxd_runner" ]; then`]
      : [`${test}; then`, `  ${findRunner(audience)}`, `  ${restoreRunner(audience)}`];
  const title = `${HOOK_START} ${PROTOCOL}: generated, so add your own lines outside it. CTXD=0 skips it.`;
  return [title, ...opening, ...callRunner(hook), 'fi', HOOK_END, ''].join('\n');
}

/** Whether a block holds a line that no release wrote. The paths in the line that restores the runner vary. */
export function wasEdited(block: string, hook: HookName): boolean {
  const known = (['native', 'shared', 'global'] as const).flatMap((audience) =>
    hookText(hook, audience).split('\n'),
  );
  const restoresRunner =
    /^ {2}\[ -f "\$ctxd_runner" \] \|\| \{ .* setup; \} <\/dev\/null >\/dev\/null 2>&1 \|\| :$/;
  const [, ...lines] = block.split(/\r?\n/);
  return lines.some((line) => !known.includes(line) && !restoresRunner.test(line));
}
