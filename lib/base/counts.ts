/** Adds `step` to the count of `key`, and gives the sum. A count of zero leaves the map. */
export function addCount<K>(counts: Map<K, number>, key: K, step = 1): number {
  const count = (counts.get(key) ?? 0) + step;
  if (count) counts.set(key, count);
  else counts.delete(key);
  return count;
}
