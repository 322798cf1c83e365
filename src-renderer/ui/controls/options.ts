type Option<Value> = readonly [value: Value, name: string, help?: string];

/** The choices of a control: a list, or the name of each value if the values are strings. */
export type Options<Value> = readonly Option<Value>[] | { [Key in NoInfer<Value> & string]?: string };

export function listOptions<Value>(options: Options<Value>): readonly Option<Value>[] {
  return Array.isArray(options) ? options : (Object.entries(options) as unknown[] as Option<Value>[]);
}
