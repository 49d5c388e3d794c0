import path from 'node:path'
import type { Linter } from 'eslint'
import { listLintedExtensions } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import type { Scope } from '../facts'
import type { PackagePlan } from '../plan/plan'
import type { EslintProcess } from './eslint-process'

function listScopeSamples({ dir, layers, samples }: Scope): string[] {
  const extensions = listLintedExtensions(layers)
  const covered = samples.filter(file => extensions.includes(path.extname(file).slice(1)))
  return covered.length > 0 ? covered : [path.posix.join(dir, 'index.js')]
}

/**
 * The user's overrides and nested configs may give some files a config that no scope's
 * samples have.
 */
function listBaselineSamples({ dir, proofBasis }: PackagePlan): string[] {
  const byConfig = new Map<string, string>()
  for (const [file, config] of Object.entries(proofBasis?.baseline ?? {})) {
    byConfig.set(JSON.stringify(config), path.posix.join(dir, file))
  }
  return [...byConfig.values()]
}

/**
 * An unknown rule that a comment names is reported at that comment, and not at the
 * file's start.
 */
function isUnknownRuleInConfig({ message, line, column }: Linter.LintMessage): boolean {
  return /^Definition for rule .* was not found/.test(message) && line === 1 && column === 1
}

/**
 * Lints a real file of each scope and extension. Throws if the set-up is broken;
 * resolves to notes.
 */
export async function lintSamples(
  root: string,
  part: PackagePlan,
  eslint: EslintProcess,
  signal: AbortSignal,
): Promise<string[]> {
  const samples = new Set([...part.scopes.flatMap(listScopeSamples), ...listBaselineSamples(part)])
  const results = await eslint.lint([...samples].map(file => path.join(root, file)), signal)
  const notes: string[] = []
  for (const { file, messages } of results) {
    const name = path.relative(root, file)
    const unknownRule = messages.find(isUnknownRuleInConfig)
    if (unknownRule) {
      throw new UserError(`${part.configFile} does not work on ${name}: ${unknownRule.message}`)
    }
    // The file itself may be broken, which is no reason to undo the set-up.
    for (const { fatal, message } of messages) {
      if (fatal) notes.push(`ESLint cannot read ${name}. ${message}`)
    }
  }
  return notes
}
