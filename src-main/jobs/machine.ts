import { totalmem } from 'node:os';

/** The computer's memory, or a container's share of it. */
export function memoryBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
