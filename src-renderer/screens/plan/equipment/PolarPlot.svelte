<script lang="ts">
  import { range } from 'd3-array';
  import type { Antenna } from '@shared/antennas/antennas';

  const { antenna, cut }: { antenna: Antenna; cut: 'horizontal' | 'vertical' } = $props();
  const RINGS_DB = [0, 10, 20];
  const RANGE_DB = 30;
  const RADIUS = 50;

  /** The front is up in the horizontal cut, seen from above, and to the right in the vertical one. */
  function pointAt(angleDeg: number): string {
    const facesFront = Math.abs(angleDeg) <= 90;
    const gainDbi =
      cut === 'horizontal'
        ? antenna.gainDbi(angleDeg, 0)
        : antenna.gainDbi(facesFront ? 0 : 180, facesFront ? angleDeg : Math.sign(angleDeg) * 180 - angleDeg);
    const radius = RADIUS * Math.max(0, 1 - (antenna.peakDbi - gainDbi) / RANGE_DB);
    const [sin, cos] = [Math.sin((angleDeg * Math.PI) / 180), Math.cos((angleDeg * Math.PI) / 180)];
    return (cut === 'horizontal' ? [sin, -cos] : [cos, sin])
      .map((part) => (radius * part).toFixed(1))
      .join(',');
  }
</script>

<figure>
  <svg viewBox="-56 -56 112 112" role="img" aria-label="The {cut} pattern">
    <path d="M-{RADIUS} 0H{RADIUS}M0 -{RADIUS}V{RADIUS}" stroke="var(--line)" stroke-width="0.5" />
    {#each RINGS_DB as belowPeakDb (belowPeakDb)}<circle
        r={RADIUS * (1 - belowPeakDb / RANGE_DB)}
        fill="none"
        stroke="var(--line-strong)"
        stroke-width="0.4"
      />{/each}
    <polygon
      points={range(-180, 180).map(pointAt).join(' ')}
      fill="var(--accent-ink)"
      fill-opacity="0.16"
      stroke="var(--accent-ink)"
      stroke-linejoin="round"
    />
  </svg>
  <figcaption class="soft small">
    {cut === 'horizontal' ? 'From above, front up' : 'From the side, front right'}
  </figcaption>
</figure>

<style>
  figure {
    flex: none;
    width: 180px;
    text-align: center;
  }
</style>
