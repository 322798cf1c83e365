import type { FileBytes, ImageInfo } from '@shared/protocol/api';
import type { Context, Handlers } from './context';

export async function addImage(file: FileBytes, { pool, store }: Context): Promise<ImageInfo> {
  const size = await pool.documents('checkPicture', file);
  return { ...size, imageId: store.images.add(file.bytes) };
}

export const imageHandlers: Handlers<'images'> = {
  'images.detectWalls': ({ id, ...options }, { store, pool }) =>
    pool.imports('detectWalls', { imageId: id, bytes: store.images.get(id), options }),
  'images.add': ({ file }, context) => addImage(file, context),
  'images.get': ({ id }, { store }) => ({ bytes: store.images.get(id) }),
};
