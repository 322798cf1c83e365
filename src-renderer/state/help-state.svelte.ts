import type { AppState } from './app-state.svelte';

/** Which help dialog is open, and whether the getting-started guide is showing. */
export class HelpState {
  dialog = $state<'glossary' | 'shortcuts' | null>(null);
  /** True once the guide has led to a report. Its last message then shows until it is closed or the app restarts. */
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
