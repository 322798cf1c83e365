/** Puts a value into shared memory, so that sending it with every job costs nothing. */
export function toSharedJson(value: unknown): Uint8Array {
  const bytes = Buffer.from(JSON.stringify(value));
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

export function fromSharedJson(bytes: Uint8Array): unknown {
  return JSON.parse(Buffer.from(bytes).toString());
}
