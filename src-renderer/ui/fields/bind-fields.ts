import type { z } from 'zod';

/** Gives the props that tie a field to one key of an object. Emptying an optional field restores the key's default. */
export function bindFields<Values>(
  { shape }: { shape: Record<string, z.ZodType> },
  values: () => Values,
  change: (patch: Partial<NoInfer<Values>>) => unknown,
) {
  type Key = keyof Values & string;
  const set = (key: Key, value: unknown) => change({ [key]: value } as Partial<Values>);
  const field = <Chosen extends Key>(key: Chosen) => ({
    schema: shape[key],
    value: values()[key],
    onchange: (value: Values[Chosen]) => set(key, value),
  });
  const optionalField = <Chosen extends Key>(key: Chosen) => ({
    ...field(key),
    onclear: () => set(key, shape[key].parse(undefined)),
  });
  return { field, optionalField };
}
