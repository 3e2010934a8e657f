// The untracked script that every hook calls. It knows where ctxd is installed, and `init` rewrites it.
import { join } from 'node:path';
import { readTextInside, writeAtomically } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { installedFile } from '../../core/api/paths.ts';
import { PID_FILE, PROCESS_TITLE, WAKING_FILE } from '../../daemon/presence.ts';
import { PROTOCOL, RUNNER, singleQuote } from './block.ts';

// While a daemon runs, everything here is a shell builtin.
const runnerScript = (): string => `# Written by 'ctxd init'. Usage: sh ${RUNNER} HOOK [ARGUMENT...]
node=${singleQuote(process.execPath)}
cli=${singleQuote(installedFile('ctxd.js'))}
low=
run() {
  [ -x "$node" ] || node=$(command -v node)
  [ -n "$node" ] && [ -f "$cli" ] && exec $low "$node" "$cli" hook ${PROTOCOL} "$@"
  command -v ctxd >/dev/null && exec $low ctxd hook ${PROTOCOL} "$@"
  exit 127
}
case $1 in
  # These need no network, and loading extra certificates triples Node's start.
  pre-*|claude) unset NODE_EXTRA_CA_CERTS; run "$@" ;;
  # Files were checked out, and HEAD did not move.
  post-checkout) [ "$4" != 0 ] || exit 0 ;;
esac

dir=\${GIT_DIR:-.git}
[ -d "$dir" ] || read -r _ dir <"$dir"
[ -f "$dir/HEAD" ] || exit 0
read -r head <"$dir/HEAD"
case $head in ref:*) read -r head <"\${0%/*}/../\${head#ref: }" || head= ;; esac
state=$dir/ctxd
[ -d "$state/queue" ] || mkdir -p "$state/queue"
echo "v1 $head" >"$state/queue/$$.$1"

# A process that only inherited the pid does not hold the file open.
held() { read -r pid fd _ token <"$1" && [ "/proc/$pid/fd/$fd" -ef "$1" ]; }
held "$state/${WAKING_FILE}" || held "$state/${PID_FILE}" && exit 0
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
