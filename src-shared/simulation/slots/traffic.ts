import { sort } from 'd3-array';
import type { Random } from '../../maths/random';

/** The file of FTP model 1 is 0.5 MB: TR 36.814, A.2.1.3.1. */
export const FILE_BITS = 4e6;

/** One download. Two downloads at the same place are scheduled as two users. */
export interface Download {
  user: number;
  arrivalSlot: number;
  /** Infinity for a full buffer. */
  bits: number;
}

export function fullBuffers(users: number): Download[] {
  return Array.from({ length: users }, (_, user) => ({ user, arrivalSlot: 0, bits: Infinity }));
}

/** FTP model 1: files arrive at each user as a Poisson process. `streams` is [user], and the result is in order of arrival. */
export function fileArrivals(streams: readonly Random[], bitsPerSlot: number, slots: number): Download[] {
  const files: Download[] = [];
  streams.forEach((random, user) => {
    const gap = (): number => (-Math.log(1 - random.uniform()) * FILE_BITS) / bitsPerSlot;
    for (let at = gap(); at < slots; at += gap())
      files.push({ user, arrivalSlot: Math.floor(at), bits: FILE_BITS });
  });
  return sort(files, ({ arrivalSlot }) => arrivalSlot);
}
