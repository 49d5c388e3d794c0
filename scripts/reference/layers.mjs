// The two tables of docs/layers.md. The prose around them is written by hand.
import { LAYER_LIST } from '../../dist/configs/layer-names.js'

export const file = 'docs/layers.md'

/** Where code decides, and not a list of dependencies, the declaration has no words for it. */
const DETECTED_BY_CODE = {
  base: 'every project',
  browser: 'browser code',
  node: 'server code and tools',
  miniprogram: 'WeChat',
  typescript: 'TypeScript',
  test: 'any test runner',
  jest: 'Jest',
  vitest: 'Vitest',
  a11y: 'JSX in a browser',
  regexp: 'every project',
  prettier: 'Prettier, Biome, oxfmt, dprint',
}

function formatNames(layers, separator = ', ') {
  return layers.map(layer => `\`${layer.name}\``).join(separator)
}

function formatTable(headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows]
  return lines.map(cells => `| ${cells.join(' | ')} |\n`).join('')
}

function describeChoice({ name, appliesTo, suggestedBy = [], goesWith, replaces }) {
  if (appliesTo && !DETECTED_BY_CODE[name]) {
    throw new Error(`Say in DETECTED_BY_CODE when init chooses the ${name} layer.`)
  }
  if (goesWith) return `TypeScript with ${formatNames(goesWith, ' or ')}`
  if (replaces) {
    const framework = replaces.layer.suggestedBy.find(suggestion => suggestion.major)
    return `${framework.label} ${replaces.major}`
  }
  const labels = suggestedBy.map(({ label, major }) => (major ? `${label} ${major}` : label))
  return [DETECTED_BY_CODE[name], ...labels].filter(Boolean).join(', ') || 'only on request'
}

function renderLayers() {
  const rows = LAYER_LIST.map(layer => [
    formatNames([layer]),
    layer.summary,
    formatNames(layer.includes),
    describeChoice(layer),
  ])
  return formatTable(['Layer', 'What it checks', 'Includes', '`init` chooses it for'], rows)
}

function renderPackages() {
  const packages = Object.assign({}, ...LAYER_LIST.map(layer => layer.packages))
  const rows = Object.entries(packages).map(([name, releases]) => [
    `\`${name}\``,
    formatNames(LAYER_LIST.filter(layer => layer.packages?.[name])),
    releases.map(({ keeps }) => keeps.replace(/\.0\.0$/, '')).reverse().join(', '),
  ])
  return formatTable(['Package', 'Needed by', 'Supported versions'], rows)
}

function replaceTable(text, name, table) {
  const start = `<!-- ${name}: written by npm run reference -->\n`
  const from = text.indexOf(start)
  const to = text.indexOf(`<!-- end of ${name} -->`, from)
  if (from === -1 || to === -1) throw new Error(`${file} lacks the comments around its ${name}.`)
  return `${text.slice(0, from)}${start}\n${table}\n${text.slice(to)}`
}

export function render(currentText) {
  const withLayers = replaceTable(currentText, 'layers', renderLayers())
  return replaceTable(withLayers, 'packages', renderPackages())
}
