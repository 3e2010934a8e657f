// The untracked script that every hook calls. It knows where ctxd is installed, and `init` rewrites it.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { listFolder, readTextInside, writeAtomically } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { HELD_DOCS_FILE, STAGED_DOCS_FILE } from '../../core/api/layout.ts';
import { findEntryFile, PACKAGE_CLI } from '../../core/api/paths.ts';
import { PID_FILE, PROCESS_TITLE, WAKING_FILE } from '../../daemon/presence.ts';
import { LOCAL_BIN, PROTOCOL, RUNNER, singleQuote } from './block.ts';

/** Yarn's Plug'n'Play has no `node_modules`: each upgrade gives ctxd a new folder here. */
const YARN_COPIES = '.yarn/unplugged';

// While a daemon runs, everything here is a shell builtin.
const runnerScript = (): string => `# Written by 'ctxd init'. Usage: sh ${RUNNER} HOOK [ARGUMENT...]
node=${singleQuote(process.execPath)}
cli=${singleQuote(findEntryFile())}
low=
run() {
  [ -x "$node" ] || node=$(command -v node)
  [ -f "$cli" ] || for cli in ${YARN_COPIES}/ctxd-*/${PACKAGE_CLI}; do :; done
  [ -n "$node" ] && [ -f "$cli" ] && exec $low "$node" "$cli" hook ${PROTOCOL} "$@"
  command -v ctxd >/dev/null && exec $low ctxd hook ${PROTOCOL} "$@"
  [ -x ${LOCAL_BIN} ] && exec $low ${LOCAL_BIN} hook ${PROTOCOL} "$@"
  exit 127
}
case $1 in
  # These need no network, and loading extra certificates triples Node's start.
  pre-*|claude) unset NODE_EXTRA_CA_CERTS; run "$@" ;;
  # Files were checked out, and HEAD did not move.
  post-checkout) [ "$4" != 0 ] || exit 0
    # A new worktree has no previous HEAD, and under husky no hooks either.
    case $2 in *[!0]*) ;; *) [ -d "$(git rev-parse --git-path hooks)" ] || (run launchers) ;; esac ;;
esac

dir=\${GIT_DIR:-.git}
[ -d "$dir" ] || read -r _ dir <"$dir"
[ -f "$dir/HEAD" ] || exit 0
state=$dir/ctxd
case $1 in
  prepare-commit-msg) [ ! -f "$state/${STAGED_DOCS_FILE}" ] || run "$1"; exit 0 ;;
  post-commit) [ ! -f "$state/${HELD_DOCS_FILE}" ] || (run release-docs) ;;
esac
read -r head <"$dir/HEAD"
case $head in ref:*) read -r head <"\${0%/*}/../\${head#ref: }" || head= ;; esac
[ -d "$state/queue" ] || mkdir -p "$state/queue"
echo "v1 $head" >"$state/queue/$$.$1"

# A process that only inherited the pid does not hold the file open.
held() { read -r pid fd _ token <"$1" && [ "/proc/$pid/fd/$fd" -ef "$1" ]; }
held "$state/${WAKING_FILE}" || held "$state/${PID_FILE}" && exit 0
# Another user of the repository may have left it.
[ ! -e "$state/${WAKING_FILE}" ] || [ -w "$state/${WAKING_FILE}" ] || rm -f "$state/${WAKING_FILE}"
exec 9>"$state/${WAKING_FILE}"
(
  trap '' HUP INT
  [ -n "$token" ] && case $(ps -p "$pid" -o command=) in "${PROCESS_TITLE} $token"*) exit ;; esac
  # Let git finish before Node competes with it for a core.
  sleep 0.1
  command -v nice && low=nice
  run wake
) </dev/null >/dev/null 2>&1 &
echo "$! 9" >&9
`;

export const runnerPath = (repo: Repository): string => join(repo.sharedDir, RUNNER);

export function writeRunner(repo: Repository): void {
  const script = runnerScript();
  if (readTextInside(repo.sharedDir, RUNNER) !== script) writeAtomically(runnerPath(repo), script);
}

export const isOnPath = (command: string): boolean =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => ['', '.exe'].some((end) => existsSync(join(folder, command + end))));

/** Whether a script that calls the runner, or `ctxd` by name, would find an installation. */
export function canStartCtxd(repo: Repository, call: 'runner' | 'command', script: string): boolean {
  if (isOnPath('ctxd') || existsSync(join(repo.root, LOCAL_BIN))) return true;
  if (call === 'runner' && listFolder(repo.root, YARN_COPIES).some((name) => name.startsWith('ctxd-')))
    return true;
  // With no runner, a private hook writes one from the path that it holds.
  const source = call === 'runner' ? (readTextInside(repo.sharedDir, RUNNER) ?? script) : script;
  const cli = /'((?:[^'\n]|'\\'')*ctxd\.js)'/.exec(source)?.[1]?.replaceAll("'\\''", "'");
  return cli !== undefined && existsSync(cli);
}
