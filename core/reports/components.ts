interface Visit {
  node: string;
  targets: readonly string[];
  next: number;
  order: number;
  lowest: number;
}

/** The strongly connected components that can be reached from `roots`: Tarjan's method, without recursion. */
export function* componentsFrom(
  roots: Iterable<string>,
  targetsOf: (node: string) => readonly string[],
): Generator<string[]> {
  const orders = new Map<string, number>();
  const pending: string[] = [];
  const path: Visit[] = [];
  const enter = (node: string): void => {
    path.push({ node, targets: targetsOf(node), next: 0, order: orders.size, lowest: orders.size });
    orders.set(node, orders.size);
    pending.push(node);
  };
  for (const root of roots) {
    if (!orders.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const target = visit.targets[visit.next++];
      if (target !== undefined) {
        const order = orders.get(target);
        if (order === undefined) enter(target);
        else visit.lowest = Math.min(visit.lowest, order);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.order) continue;
      const component = pending.splice(pending.lastIndexOf(visit.node));
      for (const node of component) orders.set(node, Number.POSITIVE_INFINITY);
      yield component;
    }
  }
}

/** A shortest way from `start` back to itself, beginning with `start`. */
export function shortestLoop(start: string, targetsOf: (node: string) => readonly string[]): string[] {
  const cameFrom = new Map<string, string | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    const targets = targetsOf(node);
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
