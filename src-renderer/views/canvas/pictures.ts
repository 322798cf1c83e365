import { call } from '../../state/service/client.svelte';
import PictureWorker from './picture-worker?worker&inline';

const MAX_CACHED = 6;
const cache = new Map<string, Promise<ImageBitmap[]>>();

/**
 * Decodes a picture with copies at half size, quarter size and so on (a mipmap). Drawing the nearest size keeps
 * zooming quick and thin lines unbroken.
 */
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
  const levels = cache.get(id) ?? call('images.get', { id }).then(({ bytes }) => decodeLevels(bytes));
  cache.delete(id);
  cache.set(id, levels);
  levels.catch(() => cache.delete(id));
  if (cache.size > MAX_CACHED) cache.delete([...cache.keys()][0]);
  return levels;
}
