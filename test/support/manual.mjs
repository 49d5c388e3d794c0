// Reads the code blocks of a page of the manual, and follows them as a reader would.
import { marked } from 'marked'
import { expect } from 'vitest'
import { ROOT, Sandbox } from './sandbox.mjs'
import { type } from './suggestions.mjs'

const CONFIG_FILE = 'eslint.config.mjs'

/** Gives `{ section, language, text }` for each block, where `section` is the heading above it. */
export function readBlocks(page) {
  const blocks = []
  let section
  marked.walkTokens(marked.lexer(new Sandbox(ROOT).read(page)), (token) => {
    if (token.type === 'heading') section = token.text
    if (token.type === 'code') blocks.push({ section, language: token.lang, text: token.text })
  })
  return blocks
}

/** The commands of the `sh` blocks, one by one and without their comments. */
export function listCommands(blocks) {
  return blocks
    .filter(({ language }) => language === 'sh')
    .flatMap(({ text }) => text.replace(/(?:^| )# .*/gm, '').split(/\n|&&/))
    .map(command => command.trim())
    .filter(Boolean)
}

function applyDiff(text, diff) {
  const readSide = otherSign => diff
    .split('\n')
    .filter(line => !line.startsWith(otherSign))
    .map(line => line.slice(1))
    .join('\n')
  expect(text).toContain(readSide('+'))
  return text.replace(readSide('+'), () => readSide('-'))
}

/**
 * Types each `sh` block, saves each `js` block under the name in its first line, and applies each
 * `diff` to the config. A `text` block must be in the output of the command before it, apart from
 * its `...` lines. Only the last command may fail, and its result is returned.
 */
export async function followSection(project, page, section, fillIn) {
  let result
  for (const block of page.filter(other => other.section === section)) {
    const { language, text } = block
    if (language === 'sh') {
      for (const command of listCommands([block])) {
        expect(result?.status ?? 0, result?.output).toBe(0)
        result = await type(project, fillIn(command))
      }
    } else if (language === 'js') {
      project.write({ [/^\/\/ (\S+)/.exec(text)[1]]: `${text}\n` })
    } else if (language === 'diff') {
      project.write({ [CONFIG_FILE]: applyDiff(project.read(CONFIG_FILE), text) })
    } else {
      for (const part of text.split(/^\.\.\.$/m)) expect(result.output).toContain(part.trim())
    }
  }
  return result
}
