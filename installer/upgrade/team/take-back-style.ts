// Only an installed package tells its rules, so this follows the install.
import path from 'node:path'
import { isDecided } from '../../../configs/compose/give-way'
import type { Draft } from '../../../project/draft'
import { type ConfigDocument, openConfig } from '../../../project/edit/config-document'
import { walk } from '../../../project/edit/node'
import type { ConfigFormat } from '../../../project/eslint'
import { findOwnRules } from '../reconcile/own-rules'
import { findGuessedBlocks, type Guess, removeGuessed, STYLE_FILE } from './guessed-style'

function removeStyleFile(config: ConfigDocument, file: string, draft: Draft): void {
  const [keys] = [...walk(config.root)].find(([, { literal }]) => literal === `./${STYLE_FILE}`) ?? []
  if (!keys) return
  config.remove(keys)
  draft.write(config.file, config.text)
  draft.remove(file)
}

/** Takes out the guessed rules whose job the team's `rules` decide, and gives their names. */
export function takeBackStyle(
  configFile: string,
  format: ConfigFormat,
  { rules, guess, draft }: { rules: Record<string, unknown>, guess: Guess, draft: Draft },
): string[] {
  const file = format === 'flat' ? configFile : path.join(path.dirname(configFile), STYLE_FILE)
  const text = draft.read(file)
  if (text === undefined) return []
  const document = openConfig(file, text)
  const decided = new Map(Object.entries(rules))
  const overruled = findGuessedBlocks(document, guess).flatMap((block) => {
    const entries = Object.entries(block.rules).filter(([rule]) => isDecided(rule, decided))
    return entries.length > 0 ? { ...block, rules: Object.fromEntries(entries) } : []
  })
  if (overruled.length === 0) return []

  removeGuessed(document, overruled, { keepsComment: true })
  draft.write(file, document.text)
  if (file !== configFile && findOwnRules(document).length === 0) {
    removeStyleFile(openConfig(configFile, draft.read(configFile) ?? ''), file, draft)
  }
  return [...new Set(overruled.flatMap(block => Object.keys(block.rules)))]
}
