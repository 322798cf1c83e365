const MIN_COPY_PX = 800;

async function levelsOf(file: Blob): Promise<ImageBitmap[]> {
  let level = await createImageBitmap(file);
  const levels = [level];
  while (Math.max(level.width, level.height) > MIN_COPY_PX) {
    level = await createImageBitmap(level, {
      resizeWidth: Math.ceil(level.width / 2),
      resizeHeight: Math.ceil(level.height / 2),
      resizeQuality: 'medium',
    });
    levels.push(level);
  }
  return levels;
}

self.onmessage = ({ data }: MessageEvent<Blob>) =>
  levelsOf(data).then((levels) => self.postMessage(levels, { transfer: levels }), reportError);
