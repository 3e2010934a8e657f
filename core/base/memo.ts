/**
 * Remembers a result for as long as its argument lives. The pipeline replaces an object only when its
 * content changes, so this is what makes a refresh cost what changed rather than what exists.
 */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

/** Computes on the first call, and never if there is none. */
export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

/** A function of a path that is computed once for each. */
export function perPath<V>(compute: (path: string) => V): (path: string) => V {
  const results = new Map<string, V>();
  return (path) => {
    if (!results.has(path)) results.set(path, compute(path));
    return results.get(path) as V;
  };
}
