import path from 'node:path'
import type { Draft } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import type { PackageManager } from '../../project/package-manager'
import { runsHusky } from './detect-husky'
import { addYarnPlugin } from './yarn-plugin'

const INSTALL = 'stratalint hooks install'

/**
 * Adds `command` to a script so that it may fail, as it does in a production install, while the script's own failure
 * still counts. The result means the same in sh, in cmd.exe and in the shells of Yarn and Bun.
 */
export function extendScript(script: string | undefined, command: string): string {
  if (!script?.trim()) return `${command} || exit 0`
  // Last is best, since the script may install a hook over ours. But nothing can safely follow one that changes folder,
  // exits or ends in a comment. `cd .` stands for `true`, which cmd.exe lacks; `exit` there would end the whole script.
  if (/\b(?:cd|pushd|exit|exec)\b|[#()\n]|[;&]\s*$/.test(script)) return `(${command} || cd .) && ${script}`
  const isOneChain = !/[;&|]/.test(script.replaceAll('&&', ''))
  return `${isOneChain ? script : `(${script})`} && (${command} || exit 0)`
}

/** The setting of this project that keeps `prepare` from running. */
function scriptsTurnedOffBy(draft: Draft, dir: string, { name }: PackageManager): string | undefined {
  const settings: [string, RegExp, boolean][] = [
    ['.npmrc', /^\s*ignore-scripts\s*(?:=\s*["']?true["']?\s*)?(?:[#;].*)?$/m, true],
    ['.yarnrc', /^\s*"?(?:--install\.|--)?ignore-scripts"?\s+"?true/m, name === 'yarn'],
    ['pnpm-workspace.yaml', /^ignoreScripts:\s*true/m, name === 'pnpm'],
    ['bunfig.toml', /^\s*ignoreScripts\s*=\s*true/m, name === 'bun'],
  ]
  return settings.find(([file, pattern, applies]) => applies && pattern.test(draft.read(path.join(dir, file)) ?? ''))?.[0]
}

/** Makes a teammate's install set the hook up. Gives notes. */
export function planInstallScript(
  draft: Draft,
  dir: string,
  packageManager: PackageManager,
  { withHusky }: { withHusky: boolean },
): string[] {
  const manifest = readDraftManifest(draft, dir)
  // Yarn Berry never runs `prepare` on install, and a `postinstall` would run for those who install a published package.
  if (packageManager.berry && manifest.private !== true) return addYarnPlugin(draft, dir)
  const name = packageManager.berry ? 'postinstall' : 'prepare'
  const script = manifest.scripts?.[name]
  if (!script?.includes(INSTALL)) {
    const file = path.join(dir, 'package.json')
    const command = withHusky && !runsHusky(script) ? `husky && ${INSTALL}` : INSTALL
    draft.write(file, setJson(draft.read(file) ?? '{}\n', ['scripts', name], extendScript(script, command)))
  }
  const setting = packageManager.berry ? undefined : scriptsTurnedOffBy(draft, dir, packageManager)
  if (!setting) return []
  return [`${setting} turns install scripts off, so run "node_modules/.bin/${INSTALL}" once in each other clone.`]
}
