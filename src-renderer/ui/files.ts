import { InputError } from '@shared/base/errors';
import { safeFileName } from '@shared/base/format';
import { LIMITS } from '@shared/model/limits';
import type { FileBytes } from '@shared/protocol/api';

export async function readFile(file: File): Promise<FileBytes> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(`${file.name}: the file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Opens the file picker. Returns null if the planner cancels it. */
export async function pickFile(accept: string): Promise<FileBytes | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return input.files?.[0] ? readFile(input.files[0]) : null;
}

function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A browser downloads the file; Electron asks where to save it. */
export function saveFile({ name, bytes }: FileBytes): void {
  download(name, new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
}

export function saveText(name: string, text: string): void {
  saveFile({ name, bytes: new TextEncoder().encode(text) });
}

export function saveCanvas(canvas: HTMLCanvasElement, name: string): void {
  canvas.toBlob((blob) => blob && download(`${safeFileName(name)}.png`, blob));
}

export function withoutExtension(name: string): string {
  return (
    name
      .replace(/\.[^.]*$/, '')
      .trim()
      .slice(0, LIMITS.nameLength) || 'Untitled'
  );
}
