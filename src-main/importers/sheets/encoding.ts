/** The text as UTF-8, if that is what it is but for a few stray bytes, which would make a detector guess a code page. */
export function mostlyUtf8(bytes: Uint8Array): string | null {
  const text = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  return count(/[\u0080-\ufffc]/g) > count(/\ufffd/g) ? text : null;
}
