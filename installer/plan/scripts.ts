import semver from 'semver'
import { parseJson } from '../../project/json'
import type { Manifest } from '../../project/manifest'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import type { Resolution } from '../versions/resolve'

export interface Scripts {
  /** The name of the script that lints the project. */
  lint: string
  notes: string[]
}

const RUNS_ESLINT = /(?:^|[\s&|;(])(?:eslint|next lint|expo lint|vue-cli-service lint)(?:\s|$)/

/** Adds `lint` and `lint:fix`. A script that is there stays; where it does another job, ours takes a longer name. */
export function planScripts(file: string, { eslint, format }: Resolution, draft: Draft): Scripts {
  const existing = (parseJson(draft.read(file) ?? '{}', file) as Manifest).scripts ?? {}
  const needsVariable = format === 'eslintrc' && semver.major(eslint) === 9
  const command = `${needsVariable ? 'cross-env ESLINT_USE_FLAT_CONFIG=false ' : ''}eslint .`
  const isTaken = existing.lint !== undefined && !RUNS_ESLINT.test(existing.lint)
  const lint = (isTaken && Object.keys(existing).find(name => name.includes('lint') && RUNS_ESLINT.test(existing[name] ?? '') && !existing[name]?.includes('--fix')))
    || (isTaken ? 'lint:eslint' : 'lint')
  const fix = existing['lint:fix'] === undefined || RUNS_ESLINT.test(existing['lint:fix']) || !isTaken ? 'lint:fix' : `${lint}:fix`
  // The project's own command knows which files to lint.
  const own = /^eslint [^&|;<>]*$/.test(existing[lint] ?? '') ? existing[lint]?.replace(/ --fix(?= |$)/, '') : undefined
  const added = Object.entries({ [lint]: command, [fix]: `${own ?? command} --fix` }).filter(([name]) => existing[name] === undefined)
  for (const [name, script] of added) editFile(draft, file, text => setJson(text, ['scripts', name], script))
  const isRenamed = isTaken && existing[lint] === undefined
  return { lint, notes: isRenamed ? [`Your lint script does not run ESLint and was kept; ESLint is the ${lint} script.`] : [] }
}
