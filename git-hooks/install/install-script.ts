import path from 'node:path'
import type { Draft } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import { type PackageManager, RUNNERS } from '../../project/package-manager'
import { runsHusky } from './detect-husky'
import { addYarnPlugin } from './yarn-plugin'

const INSTALL = 'stratalint hooks install'

/** A script that changes folder, exits or ends in a comment. */
const UNSAFE_TO_FOLLOW = /\b(?:cd|pushd|exit|exec)\b|[#()\n]|[;&]\s*$/

/** The settings that turn install scripts off. All package managers read .npmrc. */
const SCRIPT_SWITCHES = [
  { file: '.npmrc', pattern: /^\s*ignore-scripts\s*(?:=\s*["']?true["']?\s*)?(?:[#;].*)?$/m },
  { file: '.yarnrc', only: 'yarn', pattern: /^\s*"?(?:--install\.|--)?ignore-scripts"?\s+"?true/m },
  { file: 'pnpm-workspace.yaml', only: 'pnpm', pattern: /^ignoreScripts:\s*true/m },
  { file: 'bunfig.toml', only: 'bun', pattern: /^\s*ignoreScripts\s*=\s*true/m },
]

/**
 * Adds `command` to a script so that it may fail, as it does in a production install, while the
 * script's own failure still counts. It means the same in sh, cmd.exe and the shells of Yarn and Bun.
 */
export function extendScript(script: string | undefined, command: string): string {
  if (!script?.trim()) return `${command} || exit 0`
  // Last is best, since the script may install a hook over ours. Where ours must go first, `cd .`
  // stands for `true`, which cmd.exe lacks; `exit` there would end the whole script.
  if (UNSAFE_TO_FOLLOW.test(script)) return `(${command} || cd .) && ${script}`
  const isOneChain = !/[;&|]/.test(script.replaceAll('&&', ''))
  return `${isOneChain ? script : `(${script})`} && (${command} || exit 0)`
}

/** The file of this project that keeps `prepare` from running. */
function findScriptSwitch(draft: Draft, dir: string, { name }: PackageManager): string | undefined {
  return SCRIPT_SWITCHES
    .filter(({ only }) => only === undefined || only === name)
    .find(({ file, pattern }) => pattern.test(draft.read(path.join(dir, file)) ?? ''))
    ?.file
}

/** Makes a teammate's install set the hook up. Gives notes. */
export function planInstallScript(
  draft: Draft,
  dir: string,
  packageManager: PackageManager,
  { withHusky }: { withHusky: boolean },
): string[] {
  const manifest = readDraftManifest(draft, dir)
  // Yarn Berry never runs `prepare` on install, and a `postinstall` would also run for those who
  // install a published package.
  if (packageManager.berry && manifest.private !== true) return addYarnPlugin(draft, dir)
  const name = packageManager.berry ? 'postinstall' : 'prepare'
  const script = manifest.scripts?.[name]
  if (!script?.includes(INSTALL)) {
    const file = path.join(dir, 'package.json')
    const command = withHusky && !runsHusky(script) ? `husky && ${INSTALL}` : INSTALL
    const text = draft.read(file) ?? '{}\n'
    draft.write(file, setJson(text, ['scripts', name], extendScript(script, command)))
  }
  const setting = packageManager.berry ? undefined : findScriptSwitch(draft, dir, packageManager)
  if (!setting) return []
  return [
    `${setting} turns install scripts off, `
    + `so run "${RUNNERS[packageManager.name]} ${INSTALL}" once in each other clone.`,
  ]
}
