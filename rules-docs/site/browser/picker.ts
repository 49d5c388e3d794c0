import highlighter from 'highlight.js/lib/core'
import javascript from 'highlight.js/lib/languages/javascript'
import { all, followAddress, one, saveInAddress, readFromAddress, splitWords } from './dom'

/** By format, the file that the installer writes for these layers. */
export type ConfigWriter = (layers: string[]) => Record<string, { file: string, source: string }>

const form = one('#picker')
const boxes = all<HTMLInputElement>('input', form)

function showConfigs(configs: ReturnType<ConfigWriter>, layers: string[]): void {
  const init = `npx --package ./${form.dataset.tarball} stratalint init --layers ${layers.join()}`
  for (const [format, { file, source }] of Object.entries(configs)) {
    one(`#${format}-config-caption`).textContent = file
    // The highlighter escapes the text that it is given.
    const markup = highlighter.highlight(source, { language: 'javascript' }).value
    one(`#${format}-config`).innerHTML = markup
    one(`#${format}-command`).textContent = `${init} --config-format ${format}`
  }
}

function show(writeConfigs: ConfigWriter): void {
  const checked = boxes.filter(box => box.checked)
  const included = checked.flatMap(box => splitWords(box.dataset.includes))
  for (const box of boxes) box.classList.toggle('included', included.includes(box.value))

  const stack = boxes.filter(box => box.checked || included.includes(box.value))
  one('#stack').textContent = `Stack: ${stack.map(({ value }) => value).join(' → ')}`
  const packages = new Set(checked.flatMap(box => splitWords(box.dataset.packages)))
  one('#packages').textContent = [...packages].join(', ')

  const layers = checked.map(({ value }) => value).filter(layer => !included.includes(layer))
  showConfigs(writeConfigs(layers), layers)
}

function uncheckRivals(chosen: HTMLInputElement): void {
  for (const box of boxes) {
    if (chosen.checked && splitWords(chosen.dataset.clashes).includes(box.value)) box.checked = false
  }
}

async function copy(button: HTMLElement): Promise<void> {
  const code = one(`#${button.dataset.copies}`)
  try {
    await navigator.clipboard.writeText(code.textContent)
    button.replaceChildren('Copied')
  } catch {
    // There is no clipboard over plain HTTP.
    getSelection()?.selectAllChildren(code)
    button.replaceChildren('Selected')
  }
  setTimeout(() => button.replaceChildren('Copy'), 2000)
}

export function startPicker(writeConfigs: ConfigWriter): void {
  highlighter.registerLanguage('javascript', javascript)
  const optional = boxes.filter(box => !box.disabled)
  for (const box of optional) {
    box.addEventListener('change', () => {
      uncheckRivals(box)
      const layers = optional.filter(({ checked }) => checked).map(({ value }) => value)
      saveInAddress({ layers: layers.join() })
      show(writeConfigs)
    })
  }
  for (const button of all('[data-copies]')) button.addEventListener('click', () => copy(button))
  followAddress(() => {
    for (const box of optional) {
      box.checked = readFromAddress('layers').split(',').includes(box.value)
      uncheckRivals(box)
    }
    show(writeConfigs)
  })
}
