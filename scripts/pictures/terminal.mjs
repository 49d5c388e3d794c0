// Draws coloured output as a terminal, in an SVG whose text can be searched and compared.
import { html } from '../../dist/rules-docs/site/html.js'

const COLUMNS = 90
const CELL = { width: 8.4, height: 20 }
const MARGIN = 20
const TITLE_BAR = 24
const ESCAPE = '\u001B'
/** By the code that turns a style on: its class, and the code that turns it off. */
const STYLES = {
  1: { name: 'bold', off: 22 },
  2: { name: 'dim', off: 22 },
  4: { name: 'underline', off: 24 },
  31: { name: 'red', off: 39 },
  32: { name: 'green', off: 39 },
  33: { name: 'yellow', off: 39 },
  36: { name: 'cyan', off: 39 },
}

/** The pieces of a line, each with the classes that it is drawn in. */
function splitIntoRuns(line) {
  let active = []
  return `m${line}`.split(`${ESCAPE}[`).map((piece) => {
    const [, codes, text] = /^([\d;]*)m(.*)$/.exec(piece)
    for (const code of codes.split(';').map(Number)) {
      active = code === 0 ? [] : active.filter(({ off }) => off !== code)
      if (code in STYLES) active.push(STYLES[code])
    }
    return { text, classes: active.map(({ name }) => name).join(' ') }
  })
}

function drawLine(line, row) {
  const runs = splitIntoRuns(line).filter(({ text }) => text)
  const plain = runs.map(({ text }) => text).join('')
  if (plain.length > COLUMNS) throw new Error(`This line is over ${COLUMNS} columns:\n${plain}`)
  const spans = runs.map(({ text, classes }) => (
    classes ? html`<tspan class="${classes}">${text}</tspan>` : text
  ))
  const y = TITLE_BAR + MARGIN + (row + 0.75) * CELL.height
  return plain && html`<text x="${MARGIN}" y="${y}" xml:space="preserve">${spans}</text>\n`
}

/** Each step is a `command` as it was typed, and its `output`. */
export function drawTerminal(steps, description) {
  const prompt = `${ESCAPE}[36m$ ${ESCAPE}[0;1m`
  const screen = steps.map(({ command, output }) => `${prompt}${command}\n${output}`).join('\n')
  const lines = screen.trimEnd().split(/\r?\n/)
  const width = COLUMNS * CELL.width + 2 * MARGIN
  const height = TITLE_BAR + lines.length * CELL.height + 2 * MARGIN
  const buttons = [26, 46, 66].map(x => html`<circle cx="${x}" cy="22" r="6" fill="#3b4354"/>`)

  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img"
 width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>${description}</title>
<style>
text { font: 14px Menlo, Consolas, 'DejaVu Sans Mono', monospace; fill: #e2e6ee; white-space: pre }
.bold { font-weight: 700 } .dim { fill: #9ba5b8 } .underline { text-decoration: underline }
.red { fill: #ff7b85 } .green { fill: #6fd6a4 } .yellow { fill: #f0c06a } .cyan { fill: #76d0dd }
</style>
<rect x=".5" y=".5" width="${width - 1}" height="${height - 1}" rx="10" fill="#181c25" stroke="#3b4354"/>
${buttons}
${lines.map(drawLine)}</svg>
`.markup
}
