import {
  Chart as ChartJs,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type Plugin,
} from 'chart.js';
import { formatRate } from '@shared/base/format';
import type { Axis, Chart, Series } from '@shared/figures/figures';

ChartJs.register(ScatterController, LineElement, PointElement, LinearScale, Legend, Tooltip);
ChartJs.defaults.font.family = "'Inter Variable', system-ui, sans-serif";

function dataset({ label, colour, points, style = 'line' }: Series): ChartDataset<'scatter'> {
  // A line of one point would be invisible without a dot.
  const onLine = points.length > 1 ? 0 : 3;
  return {
    label,
    data: points.map(([x, y]) => ({ x, y })),
    showLine: style !== 'dots' && style !== 'triangles',
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    borderDash: style === 'dashed' ? [6, 4] : [],
    pointStyle: style === 'triangles' ? 'triangle' : 'circle',
    pointRadius: { line: onLine, dashed: onLine, marked: 3, dots: 4, triangles: 9 }[style],
    clip: 8,
  };
}

/** Fills the background, so that a saved picture is readable, and keeps the two axes of a map at the same scale. */
function frame(chart: Chart, paper: string): Plugin<'scatter'> {
  let padRight = 0;
  return {
    id: 'frame',
    beforeDraw({ ctx, width, height }) {
      ctx.save();
      ctx.fillStyle = paper;
      ctx.fillRect(0, 0, width, height);
      ctx.restore();
    },
    afterRender(drawn) {
      const wanted = Math.max(0, padRight + drawn.chartArea.width - drawn.chartArea.height);
      if (!chart.square || Math.abs(wanted - padRight) < 2) return;
      padRight = wanted;
      drawn.options.layout = { padding: { left: padRight / 2, right: padRight / 2 } };
      requestAnimationFrame(() => drawn.canvas && drawn.update());
    },
  };
}

export function drawChart(canvas: HTMLCanvasElement, chart: Chart): ChartJs {
  const { color: ink, outlineColor: grid, backgroundColor: paper } = getComputedStyle(canvas);
  const scale = ({ label, min, max }: Axis, precision?: number) =>
    ({
      type: 'linear',
      min,
      max,
      title: { display: true, text: label, color: ink },
      ticks: { color: ink, maxTicksLimit: 8, includeBounds: false, precision },
      grid: { color: grid },
      border: { color: grid },
    }) as const;
  // An axis of counts, such as the number of cells, gets only whole-number ticks.
  const isCount = chart.series.every(({ points }) => points.every(([x]) => Number.isInteger(x)));
  const config: ChartConfiguration<'scatter'> = {
    type: 'scatter',
    data: { datasets: chart.series.map(dataset) },
    plugins: [frame(chart, paper)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: 'en-US',
      interaction: { mode: 'nearest', intersect: false },
      scales: { x: scale(chart.x, isCount ? 0 : undefined), y: scale(chart.y) },
      plugins: {
        legend: {
          position: 'bottom',
          labels: {
            color: ink,
            usePointStyle: true,
            pointStyle: chart.square ? 'triangle' : 'line',
            pointStyleWidth: chart.square ? 12 : 24,
            boxHeight: 8,
            filter: ({ datasetIndex = 0 }) => !chart.series[datasetIndex].unlisted,
          },
        },
        tooltip: {
          callbacks: {
            label: ({ dataset, parsed }) =>
              `${dataset.label}: ${formatRate(parsed.x ?? 0)}, ${formatRate(parsed.y ?? 0)}`,
          },
        },
      },
    },
  };
  return new ChartJs(canvas, config);
}
