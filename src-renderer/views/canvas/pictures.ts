import { call } from '../../state/service/client.svelte';
import PictureWorker from './picture-worker?worker&inline';

const MAX_KEPT = 6;
const kept = new Map<string, Promise<ImageBitmap[]>>();

/** A picture and copies of half its size, a quarter and so on. Drawing the nearest one keeps zooming quick and thin lines whole. */
export function decodeLevels(bytes: Uint8Array): Promise<ImageBitmap[]> {
  const worker = new PictureWorker();
  return new Promise<ImageBitmap[]>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ImageBitmap[]>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
    worker.postMessage(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  }).finally(() => worker.terminate());
}

export function storedPicture(id: string): Promise<ImageBitmap[]> {
  const levels = kept.get(id) ?? call('images.get', { id }).then(({ bytes }) => decodeLevels(bytes));
  kept.delete(id);
  kept.set(id, levels);
  levels.catch(() => kept.delete(id));
  if (kept.size > MAX_KEPT) kept.delete([...kept.keys()][0]);
  return levels;
}
