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
        core/publish/refresh/,
        test/daemon/,
        test/publish/refresh/,
      ]
    keywords: [hook, queue, debounce, refresh, stale]
  gate:
    description: What refuses a push, and how it is repaired.
    files:
      [
        hooks/git/gate.ts,
        hooks/git/flush.ts,
        core/answers/doctor/,
        core/answers/drift/,
        test/hooks/gate/,
        test/answers/doctor/,
      ]
    keywords: [push, doctor, drift, rename]
    depends_on: [commit-to-context]
  agents:
    description: Getting context in front of an agent.
    files:
      [
        core/answers/context/,
        core/answers/search/,
        core/answers/impact/,
        hooks/agents/,
        daemon/mcp/,
        test/hooks/agents/,
      ]
    keywords: [inject, mcp, find, impact]
  prose:
    description: Model-written claims, their evidence and their cost, alone or in a team.
    files: [core/knowledge/model/, core/documents/prose/, daemon/prose/, test/documents/prose/]
    keywords: [enrich, claim, worker, redis]
    depends_on: [commit-to-context]
