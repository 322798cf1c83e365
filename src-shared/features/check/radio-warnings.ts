import { standardWidthsMHz } from '../../link/numerology';
import { BANDS, type Band } from '../../model/bands';
import type { Scenario } from '../../model/schema';
import { modelOf } from '../../propagation/models';

/** Warns of radio settings that are valid input, but probably unintended. */
export function radioWarnings(scenario: Scenario): string[] {
  const { radio } = scenario;
  const { frequencyMHz, bandwidthMHz } = radio;
  const band: Band | undefined = radio.band && BANDS[radio.band];
  const widthMHz = bandwidthMHz / radio.carriers;
  const [lowMHz, highMHz] = [frequencyMHz - bandwidthMHz / 2, frequencyMHz + bandwidthMHz / 2];
  return [
    band &&
      (lowMHz < band.rangeMHz[0] || highMHz > band.rangeMHz[1]) &&
      `${lowMHz} to ${highMHz} MHz is not within band ${radio.band}, ${band.rangeMHz.join(' to ')} MHz.`,
    !standardWidthsMHz(radio).some((width) => Math.abs(width - widthMHz) < 1e-9) &&
      `3GPP defines no carrier of ${Number(widthMHz.toFixed(2))} MHz at ${radio.subcarrierKHz} kHz, so 90% of its width is used.`,
    ...(modelOf(radio).warnings?.(scenario) ?? []),
  ].filter((warning) => typeof warning === 'string');
}
