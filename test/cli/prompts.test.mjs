import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { LAYERS } from '../../configs/catalog'
import { repositoryWith, stateOf } from '../installer/support.mjs'
import { HAS_TERMINAL, KEYS, openTerminal } from '../support/terminal.mjs'

const APP = {
  'package.json': { name: 'app', type: 'module', dependencies: { react: '^19.0.0' } },
  'src/App.jsx': 'export const App = () => <p className="app">{"a"}</p>;\n',
}
const FLAGS = ['--config-format', 'flat', '--house-style', '--hooks', 'auto', '--with', 'editor']
const HIDE_CURSOR = '\u001B[?25l'
const SHOW_CURSOR = '\u001B[?25h'

async function expectInterrupted(terminal, project, before) {
  const { status, raw, text } = await terminal.done
  expect(status, text).toBe(130)
  expect(text).toMatch(/Interrupted\./)
  expect(raw.lastIndexOf(SHOW_CURSOR)).toBeGreaterThan(raw.lastIndexOf(HIDE_CURSOR))
  expect(stateOf(project)).toEqual(before)
}

describe.runIf(HAS_TERMINAL)('in a terminal', () => {
  test('the layers are described, the detected ones are ticked, and the answers count', async () => {
    const project = await repositoryWith(APP)
    const terminal = openTerminal(project, ['init', '--no-install'])
    const output = await terminal.waitFor(/Layers[^]*submit/)
    expect(output).toContain('Reading the project')
    const screen = output.slice(output.indexOf('Found')).split('\n')
    expect(screen.length).toBeLessThanOrEqual(24)
    const choices = screen.flatMap(line => /([◉◯]) (\S+) +(.+)/.exec(line)?.slice(1).join('|') ?? [])
    expect(choices.slice(0, 4)).toEqual([
      ...['react', 'a11y', 'regexp'].map(name => `◉|${name}|${LAYERS[name].summary}`),
      `◯|base|${LAYERS.base.summary} (included above)`,
    ])

    terminal.press(KEYS.down)
    await terminal.answer(/❯◉ a11y/, KEYS.space)
    await terminal.answer(/❯◯ a11y/)
    await terminal.answer(/Config format[^]*select/)
    await terminal.answer(/Code style[^]*select/)
    await terminal.answer(/Check each commit[^]*select/, KEYS.down)
    await terminal.answer(/❯ yes, and set husky up/, KEYS.down)
    await terminal.answer(/❯ no hook/)
    await terminal.answer(/Also set up[^]*submit/)
    await terminal.answer(/Layers +react, regexp\n[^]*Go ahead\?/)

    const { status, text } = await terminal.done
    expect(status, text).toBe(0)
    expect(project.read('eslint.config.mjs').match(/(?<=flat\/)\w+/g)).toEqual(['react', 'regexp'])
    expect(project.has('.git/hooks/pre-commit')).toBe(false)
  })

  test('Ctrl-C at a question changes nothing, and gives the cursor back', async () => {
    const project = await repositoryWith(APP)
    const before = stateOf(project)
    const terminal = openTerminal(project, ['init'])
    await terminal.answer(/Layers[^]*submit/, KEYS.ctrlC)
    await expectInterrupted(terminal, project, before)
  })

  test('Ctrl-C during the install puts every file back', async () => {
    const project = await repositoryWith(APP)
    const before = stateOf(project)
    const terminal = openTerminal(project, ['init', ...FLAGS])
    await terminal.answer(/Layers[^]*submit/)
    await terminal.answer(/Go ahead\?/)
    await terminal.waitFor(/Installing with npm \(\d+ s\)/)
    expect(fs.readdirSync(project.dir)).toContain('eslint.config.mjs')
    terminal.press(KEYS.ctrlC)
    await expectInterrupted(terminal, project, before)
  })

  test('"no" to the last question changes nothing', async () => {
    const project = await repositoryWith(APP)
    const before = stateOf(project)
    const terminal = openTerminal(project, ['init', '--layers', 'react', ...FLAGS])
    await terminal.answer(/Go ahead\?/, 'n')
    await terminal.answer(/\) n/)
    expect(await terminal.done).toMatchObject({ status: 0, text: expect.stringContaining('Nothing was changed.') })
    expect(stateOf(project)).toEqual(before)
  })
})
