import path from 'node:path'
import { listLintedExtensions } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import type { Scope } from '../facts'
import type { PackagePlan } from '../plan/plan'
import type { EslintProcess } from './eslint-process'

function samplesOf({ dir, layers, samples }: Scope): string[] {
  const extensions = listLintedExtensions(layers)
  const covered = samples.filter(file => extensions.includes(path.extname(file).slice(1)))
  return covered.length > 0 ? covered : [path.posix.join(dir, 'index.js')]
}

/** Lints a real file of each scope and extension. Throws when the set-up does not work; resolves to notes. */
export async function verify(root: string, plan: PackagePlan, eslint: EslintProcess, signal: AbortSignal): Promise<string[]> {
  // The user's overrides and nested configs may give some files a config that no scope's samples have.
  const kinds = new Map(Object.entries(plan.proofBasis?.baseline ?? {}).map(([file, config]) => [JSON.stringify(config), file]))
  const files = new Set([...plan.scopes.flatMap(samplesOf), ...[...kinds.values()].map(file => path.posix.join(plan.dir, file))])
  const results = await eslint.lint([...files].map(file => path.join(root, file)), signal)
  return results.flatMap(({ file, messages }) => {
    const name = path.relative(root, file)
    const unknownRule = messages.find(({ message, line, column }) => /^Definition for rule .* was not found/.test(message) && line === 1 && column === 1)
    if (unknownRule) throw new UserError(`${plan.configFile} does not work on ${name}: ${unknownRule.message}`)
    // The file itself may be broken, which is no reason to undo the set-up.
    return messages.filter(({ fatal }) => fatal).map(({ message }) => `ESLint cannot read ${name}. ${message}`)
  })
}
