/**
 * For work that has many inputs, where `memoize` takes one. It keeps the last result for as long as
 * `owner` lives, and computes again only when an input is no longer the same value.
 */
export function reuseLast<K extends object, V>(): (
  owner: K,
  inputs: readonly unknown[],
  compute: () => V,
) => V {
  const results = new WeakMap<K, { inputs: readonly unknown[]; value: V }>();
  return (owner, inputs, compute) => {
    const last = results.get(owner);
    const isSame =
      last?.inputs.length === inputs.length && inputs.every((input, at) => input === last.inputs[at]);
    const value = last && isSame ? last.value : compute();
    results.set(owner, { inputs, value });
    return value;
  };
}
