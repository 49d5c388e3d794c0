import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from 'chart.js'
import { figure } from '../wording'
import { element } from './elements'

Chart.register(BarController, BarElement, LineController, LineElement, PointElement)
Chart.register(CategoryScale, LinearScale, Tooltip)

export interface Plot {
  type: 'bar' | 'line'
  labels: string[]
  /** Undefined where there is no figure, which is not 0. */
  values: (number | undefined)[]
  /** Follows the figure in a tooltip. */
  unit: string
  isPercent?: boolean
  /** Colours of the theme, one for each bar. */
  tones?: string[]
}

const MOST_DOTS = 31
const plots = new WeakMap<HTMLCanvasElement, Plot>()

/** A canvas understands neither var() nor light-dark(). */
function resolveColor(tone: string): string {
  const probe = document.body.appendChild(element('span', {}))
  probe.style.color = `var(--${tone})`
  const { color } = getComputedStyle(probe)
  probe.remove()
  return color
}

function draw(canvas: HTMLCanvasElement, { type, labels, values, unit, isPercent, tones }: Plot): Chart {
  const [accent, quiet, edge] = ['accent', 'quiet', 'edge'].map(resolveColor)
  const formatValue = (value: unknown): string => `${figure(Number(value))}${isPercent ? '%' : ''}`
  const pointCount = values.filter(value => value !== undefined).length
  const pointRadius = pointCount > MOST_DOTS ? 0 : 3
  const labelSpacing = tones ? { autoSkip: false } : { maxRotation: 0, autoSkipPadding: 24 }
  return new Chart(canvas, {
    type,
    data: {
      labels,
      datasets: [{
        data: values.map(value => value ?? null),
        backgroundColor: tones?.map(resolveColor) ?? accent,
        borderColor: accent,
        ...type === 'bar'
          ? { borderRadius: 3, maxBarThickness: 64 }
          : { borderWidth: 2, spanGaps: true, clip: false, pointRadius },
      }],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 4, right: 6 } },
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: { label: ({ raw }) => `${formatValue(raw)} ${unit}` },
        },
      },
      scales: {
        x: {
          grid: { display: false },
          border: { color: edge },
          ticks: { color: quiet, ...labelSpacing },
        },
        y: {
          min: 0,
          max: isPercent ? 100 : undefined,
          grid: { color: edge },
          border: { display: false },
          ticks: {
            color: quiet,
            maxTicksLimit: 6,
            precision: type === 'bar' ? 0 : 1,
            callback: formatValue,
          },
        },
      },
    },
  })
}

/** It stays blank until `drawCharts`, since a chart takes its size from the page. */
export function chart(label: string, plot: Plot): HTMLElement {
  const description = `${label}: a ${plot.type} chart. Its figures follow as a table.`
  const canvas = element('canvas', { role: 'img', 'aria-label': description })
  plots.set(canvas, plot)
  return element('div', { class: 'chart' }, canvas)
}

/** Draws the charts that are on the page in the present theme, and frees all earlier ones. */
export function drawCharts(): void {
  for (const old of Object.values(Chart.instances)) old.destroy()
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily
  for (const canvas of document.querySelectorAll('canvas')) {
    const plot = plots.get(canvas)
    if (plot) draw(canvas, plot)
  }
}
