function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Returns `stored` with the fields that differ between `from` and `to` taken from `to`. A list counts as one field. */
export function mergeChange<Value>(stored: Value, from: Value, to: Value): Value {
  if (!isRecord(stored) || !isRecord(from) || !isRecord(to))
    return JSON.stringify(from) === JSON.stringify(to) ? stored : to;
  const keys = Object.keys({ ...stored, ...to });
  return Object.fromEntries(keys.map((key) => [key, mergeChange(stored[key], from[key], to[key])])) as Value;
}
