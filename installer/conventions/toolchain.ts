import path from 'node:path'
import semver from 'semver'
import { editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import { asRecord, asString } from '../../project/json'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import type { Convention, ConventionContext } from './convention'
import { findNodePin, isTooOld } from './node-pin'

const HAS_GUARD = /only-allow|npm_config_user_agent|npm_execpath/

/**
 * Inline, since a Docker build copies package.json alone, and free of what sh or cmd.exe would
 * expand. It lets through what is no install of this project: packing, and the builds that a
 * dependant runs for a git or folder dependency. `devEngines` would stop npm sooner, but also stops
 * `npm view`, `npm publish` and `npx` in the project.
 */
function printGuard(name: string): string {
  const conditions = [
    `!(e.npm_config_user_agent||'${name}').startsWith('${name}')`,
    '/install|ci|add|update/.test(e.npm_command||\'ci\')',
    '!e._PACOTE_NO_PREPARE_',
    '!path.relative(\'.\',fs.realpathSync(e.INIT_CWD||\'.\')).startsWith(\'..\')',
  ]
  const refusal = `console.error('This project installs with ${name}.');process.exit(1)`
  return `node -e "e=process.env;if(${conditions.join('&&')}){${refusal}}"`
}

function pinNode(context: ConventionContext): string[] {
  const { dir, root, draft, nodeVersion } = context
  const pin = findNodePin(context)
  if (pin) {
    if (!isTooOld(pin)) return []
    const file = relativePath(root.hooks.root, pin.file)
    return [`${file} pins Node ${pin.version}, but the check needs 20.19 or later.`]
  }
  const range = asString(asRecord(readDraftManifest(draft, dir).engines).node)
  const isAllowed = (version: string): boolean => (
    !range || !semver.validRange(range) || semver.satisfies(version, range)
  )
  if (!isAllowed(nodeVersion)) {
    return [`Node is not pinned: this is ${nodeVersion}, but package.json asks for ${range}. `
      + 'Switch Node and run the command again.']
  }
  // The major takes in security releases, unless the project's range would not.
  const major = String(semver.major(nodeVersion))
  const version = isAllowed(`${major}.999.0`) ? major : nodeVersion
  const file = path.join(root.surroundings.installDir, '.nvmrc')
  editFile(draft, file, text => version + detectLineEnding(text) + text)
  return []
}

function setInManifest({ root, draft }: ConventionContext, keys: string[], value: string): void {
  const file = path.join(root.surroundings.installDir, 'package.json')
  editFile(draft, file, text => setJson(text, keys, value))
}

function pinManager(context: ConventionContext): string[] {
  const { name } = context.root.packageManager
  const { installDir, managerVersion } = context.root.surroundings
  const { packageManager, devEngines, volta } = readDraftManifest(context.draft, installDir)
  if (packageManager !== undefined || asRecord(devEngines).packageManager !== undefined) return []
  const version = semver.valid(asString(asRecord(volta)[name])) ?? managerVersion
  if (!version) {
    return [`${name} is not pinned, since the project's ${name} is not on the PATH. `
      + 'Install it and run the command again.']
  }
  setInManifest(context, ['packageManager'], `${name}@${version}`)
  if (name !== 'pnpm') return []
  return ['pnpm is now pinned in package.json. '
    + 'If a workflow gives pnpm/action-setup a version too, take that out.']
}

function putGuardFirst(guard: string, script = ''): string {
  if (script.trim() === '') return guard
  // Without parentheses, what follows a `;` or `||` would run although the guard has failed.
  const needsGroup = /[;|]/.test(script) && !/[#\n]/.test(script)
  return needsGroup ? `${guard} && (${script})` : `${guard} && ${script}`
}

function refuseOthers(context: ConventionContext): string[] {
  const { name } = context.root.packageManager
  const manifest = readDraftManifest(context.draft, context.root.surroundings.installDir)
  const pinned = asString(manifest.packageManager)
  if (pinned && !pinned.startsWith(`${name}@`)) {
    return [`package.json pins ${pinned}, not ${name}. Change "packageManager" to switch.`]
  }
  // Those who install a published package would run its `preinstall`, or be asked to approve it.
  const script = manifest.private === true ? 'preinstall' : 'preprepare'
  const { [script]: existing, preinstall } = manifest.scripts ?? {}
  if (HAS_GUARD.test(`${existing} ${preinstall}`)) return []
  setInManifest(context, ['scripts', script], putGuardFirst(printGuard(name), existing))
  return []
}

export const toolchain: Convention = {
  summary: 'pin Node and the package manager',
  plan: context => [...pinNode(context), ...pinManager(context), ...refuseOthers(context)],
}
