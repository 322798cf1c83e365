import { z } from 'zod';
import { readUserJson, writeWhole } from '../../../service/files/disk';

const sidePx = z.int().min(1);

const stateSchema = z.object({
  /** The window's bounds when it is neither maximised nor full screen. */
  bounds: z.object({ x: z.int(), y: z.int(), width: sidePx, height: sidePx }).nullable().catch(null),
  maximised: z.boolean().catch(false),
  /** The recent files, newest first. */
  recentPaths: z.array(z.string()).catch([]),
  /** The folder where the file dialogs start. */
  lastFolder: z.string().nullable().catch(null),
});

type State = z.output<typeof stateSchema>;

/** What the shell remembers between launches. It is only a convenience, so errors in reading or writing it are ignored. */
export class ShellState {
  private state: State;

  constructor(private readonly path: string) {
    try {
      this.state = stateSchema.parse(readUserJson(path));
    } catch {
      this.state = stateSchema.parse({});
    }
  }

  get current(): Readonly<State> {
    return this.state;
  }

  change(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    try {
      writeWhole(this.path, JSON.stringify(this.state));
    } catch (error) {
      console.error('The window’s state was not stored:', error);
    }
  }
}
