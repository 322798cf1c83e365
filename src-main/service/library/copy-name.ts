import { LIMITS } from '@shared/model/limits';

/** "Name (copy)", or else "Name (copy 2)" and so on. */
export function copyName(
  name: string,
  taken: string[],
  word: 'copy' | 'restored' | 'imported' = 'copy',
): string {
  const stem = name.replace(new RegExp(` \\(${word}( \\d+)?\\)$`), '').slice(0, LIMITS.nameLength - 20);
  for (let count = 1; ; count++) {
    const candidate = `${stem} (${word}${count > 1 ? ` ${count}` : ''})`;
    if (!taken.includes(candidate)) return candidate;
  }
}
