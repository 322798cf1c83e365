import { call } from '../../app/client.svelte';

const SMALLEST_COPY_PX = 800;
const MOST_KEPT = 6;
const kept = new Map<string, Promise<ImageBitmap[]>>();

/** A picture and copies of half its size, a quarter and so on. Drawing the nearest one keeps zooming quick and thin lines whole. */
export async function decodeLevels(bytes: Uint8Array): Promise<ImageBitmap[]> {
  let level = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const levels = [level];
  while (Math.max(level.width, level.height) > SMALLEST_COPY_PX) {
    level = await createImageBitmap(level, {
      resizeWidth: Math.ceil(level.width / 2),
      resizeHeight: Math.ceil(level.height / 2),
      resizeQuality: 'medium',
    });
    levels.push(level);
  }
  return levels;
}

export function storedPicture(id: string): Promise<ImageBitmap[]> {
  const levels = kept.get(id) ?? call('images.get', { id }).then(({ bytes }) => decodeLevels(bytes));
  kept.delete(id);
  kept.set(id, levels);
  levels.catch(() => kept.delete(id));
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return levels;
}
