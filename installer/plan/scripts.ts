import semver from 'semver'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import { parseJson } from '../../project/json'
import type { Manifest } from '../../project/manifest'
import type { Resolution } from '../versions/resolve'

type Scripts = Record<string, string>

const RUNS_ESLINT = /(?:^|[\s&|;(])(?:eslint|next lint|expo lint|vue-cli-service lint)(?:\s|$)/
const ESLINT_ALONE = /^eslint [^&|;<>]*$/

function doesAnotherJob(script: string | undefined): boolean {
  return script !== undefined && !RUNS_ESLINT.test(script)
}

function chooseLintName(scripts: Scripts): string {
  if (!doesAnotherJob(scripts.lint)) return 'lint'
  const existing = Object.entries(scripts).find(([name, script]) => (
    name.includes('lint') && RUNS_ESLINT.test(script) && !script.includes('--fix')
  ))
  return existing?.[0] ?? 'lint:eslint'
}

function chooseLintCommand({ eslint, format }: Resolution): string {
  const needsVariable = format === 'eslintrc' && semver.major(eslint) === 9
  return needsVariable ? 'cross-env ESLINT_USE_FLAT_CONFIG=false eslint .' : 'eslint .'
}

/**
 * Adds `lint` and `lint:fix`. An existing script stays; if it does another job, ours
 * is renamed. Gives notes.
 */
export function planScripts(file: string, resolution: Resolution, draft: Draft): string[] {
  const scripts = (parseJson(draft.read(file) ?? '{}', file) as Manifest).scripts ?? {}
  const addScript = (name: string, command: string): void => {
    if (scripts[name] !== undefined) return
    editFile(draft, file, text => setJson(text, ['scripts', name], command))
  }

  const lint = chooseLintName(scripts)
  const command = chooseLintCommand(resolution)
  addScript(lint, command)

  const fix = doesAnotherJob(scripts['lint:fix']) ? `${lint}:fix` : 'lint:fix'
  // The project's own command knows which files to lint.
  const own = scripts[lint] ?? ''
  const withoutFix = ESLINT_ALONE.test(own) ? own.replace(/ --fix(?= |$)/, '') : command
  addScript(fix, `${withoutFix} --fix`)

  if (lint === 'lint' || scripts[lint] !== undefined) return []
  return [`Your lint script does not run ESLint and was kept; ESLint is the ${lint} script.`]
}
