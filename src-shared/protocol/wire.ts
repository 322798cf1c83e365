/** Messages as JSON for the web host, with bytes in base64. IPC needs none of this. */

const BYTES_KEY = '$bytes';

function toBase64(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += 0x8000)
    chunks.push(String.fromCharCode(...bytes.subarray(at, at + 0x8000)));
  return btoa(chunks.join(''));
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function encodeMessage(message: unknown): string {
  // A Buffer turns itself into JSON before the replacer sees it, so the original is read from its holder.
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return original instanceof Uint8Array ? { [BYTES_KEY]: toBase64(original) } : value;
  });
}

export function decodeMessage(text: string): unknown {
  if (!text.includes(`"${BYTES_KEY}"`)) return JSON.parse(text);
  return JSON.parse(text, (_key, value: Record<string, unknown> | null) =>
    typeof value?.[BYTES_KEY] === 'string' ? fromBase64(value[BYTES_KEY]) : value,
  );
}
