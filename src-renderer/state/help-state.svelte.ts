import type { AppState } from './app-state.svelte';

/** Which help is showing. */
export class HelpState {
  dialog = $state<'glossary' | 'shortcuts' | null>(null);
  /** The guide has led to a report. It says so until it is closed, and is gone at the next start. */
  guideFinished = $state(false);

  constructor(private readonly app: AppState) {}

  get showsGuide(): boolean {
    return this.app.preferences.showsGuide || this.guideFinished;
  }

  showGuide(): Promise<void> {
    this.guideFinished = false;
    return this.app.setPreferences({ showsGuide: true });
  }

  hideGuide(): Promise<void> {
    this.guideFinished = false;
    return this.app.setPreferences({ showsGuide: false });
  }

  async onReportSaved(): Promise<void> {
    if (!this.app.preferences.showsGuide) return;
    this.guideFinished = true;
    await this.app.setPreferences({ showsGuide: false });
  }
}
