// Some build tools run ESLint with the project's config, and fail on what it finds. With the layers
// in that config, old problems would stop the build.
import path from 'node:path'
import type { Package } from '../../project/dependencies'
import { type Draft, editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import type { ConfigFormat } from '../../project/eslint'
import { detectLineEnding } from '../../project/text'
import { satisfies } from '../../project/version-range'
import { estimateVersion } from '../versions/constraints'
import type { RootContext } from './root-context'

/** Create React App reads the first in every mode, and each of the others in one. */
export const ENV_FILES = ['.env', '.env.production', '.env.development']
const CRA_SWITCH = 'DISABLE_ESLINT_PLUGIN'
const NEXT_BUILD = /\bnext build\b/g
const NEXT_CONFIGS = ['next.config.js', 'next.config.mjs', 'next.config.ts']
const VUE_CONFIGS = ['vue.config.js', 'vue.config.cjs', 'vue.config.mjs', 'package.json']

function uses({ dependencies }: Package, name: string, range: string): boolean {
  const dependency = dependencies[name]
  const version = dependency && estimateVersion(dependency)
  return version !== undefined && satisfies(version, range)
}

function isInAny(pattern: RegExp, dir: string, names: readonly string[], draft: Draft): boolean {
  return names.some(name => pattern.test(draft.read(path.join(dir, name)) ?? ''))
}

function describeRisk(tool: string): string {
  return `${tool} runs ESLint when it builds, and would fail on old problems.`
}

/** A file that git ignores would not reach a build server, and may hold secrets. */
function planReactScripts(folder: string, { state, root, draft }: RootContext): string[] {
  const dir = path.join(state.root, folder)
  const isSet = new RegExp(`\\b${CRA_SWITCH}\\s*=`)
  if (isInAny(isSet, dir, [...ENV_FILES, 'package.json'], draft)) return []
  const usable = ENV_FILES.filter(name => !root.ignoredEnvFiles.includes(path.posix.join(folder, name)))
  const risk = describeRisk('react-scripts')
  const names = usable.includes('.env') ? ['.env'] : usable
  if (names.every(name => name === '.env.development')) {
    return [`${risk} Git ignores the .env files, so set ${CRA_SWITCH}=true wherever you build.`]
  }
  for (const name of names) {
    editFile(draft, path.join(dir, name), (text) => {
      const eol = detectLineEnding(text)
      const separator = text === '' || text.endsWith('\n') ? '' : eol
      return `${text}${separator}${CRA_SWITCH}=true${eol}`
    })
  }
  return [`${risk} ${CRA_SWITCH}=true in ${names.join(' and ')} turns that off.`]
}

function planNext(dir: string, draft: Draft): string[] {
  if (isInAny(/\bignoreDuringBuilds\b(?!\s*:\s*false)/, dir, NEXT_CONFIGS, draft)) return []
  const builds = Object.entries(readDraftManifest(draft, dir)?.scripts ?? {})
    .filter(([, script]) => script.search(NEXT_BUILD) >= 0)
  const risk = describeRisk('Next.js')
  if (builds.length === 0) return [`${risk} Pass --no-lint to "next build".`]

  const linting = builds.filter(([, script]) => !script.includes('--no-lint'))
  for (const [name, script] of linting) {
    const edited = script.replace(NEXT_BUILD, '$& --no-lint')
    editFile(draft, path.join(dir, 'package.json'), text => setJson(text, ['scripts', name], edited))
  }
  return linting.length > 0 ? [`${risk} The scripts now pass --no-lint to "next build".`] : []
}

function adviseOnVueCli(dir: string, draft: Draft): string[] {
  if (isInAny(/\blintOnSave\b/, dir, VUE_CONFIGS, draft)) return []
  return [`${describeRisk('Vue CLI')} Set lintOnSave: false in vue.config.js.`]
}

/** For the run that first puts the layers in the config. Gives notes. */
export function planBuildLint(context: RootContext, format: ConfigFormat): string[] {
  const { state, root, draft } = context
  // Next.js reads flat config from 15 on, and runs no linter from 16 on.
  const lintingNext = format === 'flat' ? '15' : '11 - 15'
  return [root, ...root.members].flatMap((app) => {
    const dir = path.join(state.root, app.dir)
    if (uses(app, 'next', lintingNext)) return planNext(dir, draft)
    if (format === 'flat') return []
    if (uses(app, 'react-scripts', '>=4.0.2')) return planReactScripts(app.dir, context)
    return uses(app, '@vue/cli-plugin-eslint', '*') ? adviseOnVueCli(dir, draft) : []
  })
}
