const DONE = 2 ** 31 - 1;

/**
 * The strongly connected components of two nodes or more: Tarjan's method, without recursion. Nodes are
 * numbers, so that a graph of 100,000 files is searched in milliseconds.
 */
export function loopingGroups(targets: readonly (readonly number[])[]): number[][] {
  const order = new Int32Array(targets.length);
  const lowest = new Int32Array(targets.length);
  const followed = new Int32Array(targets.length);
  const groups: number[][] = [];
  const pending: number[] = [];
  const path: number[] = [];
  let entered = 0;
  const enter = (node: number): void => {
    order[node] = lowest[node] = ++entered;
    pending.push(node);
    path.push(node);
  };
  const lower = (node: number, to = DONE): void => {
    lowest[node] = Math.min(lowest[node] as number, to);
  };
  const leave = (node: number): void => {
    path.pop();
    if (lowest[node] !== order[node]) {
      lower(path[path.length - 1] as number, lowest[node]);
      return;
    }
    const group = pending.splice(pending.lastIndexOf(node));
    for (const member of group) order[member] = DONE;
    if (group.length > 1) groups.push(group);
  };
  for (let root = 0; root < targets.length; root++) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1] as number;
      const next = followed[node] as number;
      const target = targets[node]?.[next];
      followed[node] = next + 1;
      if (target === undefined) leave(node);
      else if (order[target] === 0) enter(target);
      else lower(node, order[target]);
    }
  }
  return groups;
}

/** A shortest way from `start` back to itself, beginning with `start`. */
export function shortestLoop(start: string, getTargets: (node: string) => readonly string[]): string[] {
  const cameFrom = new Map<string, string | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    const targets = getTargets(node);
    if (targets.includes(start)) {
      const loop: string[] = [];
      for (let step: string | undefined = node; step !== undefined; step = cameFrom.get(step))
        loop.push(step);
      return loop.reverse();
    }
    for (const target of targets) if (!cameFrom.has(target)) cameFrom.set(target, node);
  }
  return [];
}
