features:
  commit-to-context:
    description: From a git hook, through the queue and the daemon, to refreshed files.
    files:
      [
        hooks/git/,
        daemon/run.ts,
        daemon/scheduler.ts,
        daemon/drain.ts,
        daemon/queue.ts,
        core/refresh/,
        test/daemon/,
        test/refresh/,
      ]
    keywords: [hook, queue, debounce, refresh, stale]
  gate:
    description: What refuses a push, and how it is repaired.
    files: [hooks/git/gate.ts, hooks/git/flush.ts, core/doctor/, core/drift/, test/gate/, test/doctor/]
    keywords: [push, doctor, drift, rename]
    depends_on: [commit-to-context]
  agents:
    description: Getting context in front of an agent.
    files: [core/context/, core/search/, core/impact/, hooks/agents/, daemon/mcp/, test/agents/]
    keywords: [inject, mcp, find, impact]
  prose:
    description: Model-written claims, their evidence and their cost, alone or in a team.
    files: [core/model/, core/prose/, daemon/prose/, test/prose/]
    keywords: [enrich, claim, worker, redis]
    depends_on: [commit-to-context]
