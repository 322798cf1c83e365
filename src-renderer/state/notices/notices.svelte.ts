import { messageOf } from '@shared/base/errors';
import { logPageError } from './page-errors';

interface Notice {
  text: string;
  tone: 'info' | 'error';
  action?: { label: string; run: () => unknown };
}

const SHOWN_MS = { info: 8000, error: 20_000 };
const MAX_SHOWN = 3;

/** Short messages in the corner of the window. */
export class Notices {
  shown = $state.raw<Notice[]>([]);

  showInfo(text: string, action?: Notice['action']): void {
    this.add({ text, tone: 'info', action });
  }

  showError(text: string): void {
    this.add({ text, tone: 'error' });
  }

  /** Runs an action, and shows the error if it fails. */
  async guard(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      // Errors of these types come from the page's own code. The service logs its errors itself.
      if (error instanceof TypeError || error instanceof RangeError) logPageError(error);
      this.showError(messageOf(error));
    }
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }

  dismissErrors(): void {
    this.shown = this.shown.filter(({ tone }) => tone !== 'error');
  }

  private add(notice: Notice): void {
    this.shown = [...this.shown.filter(({ text }) => text !== notice.text), notice].slice(-MAX_SHOWN);
    setTimeout(() => this.dismiss(notice), SHOWN_MS[notice.tone]);
  }
}
