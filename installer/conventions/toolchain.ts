import path from 'node:path'
import semver from 'semver'
import { editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { asRecord, asString } from '../../project/json'
import { detectLineEnding } from '../../project/text'
import { setJson } from '../../project/edit/json'
import { between } from './ci-job'
import type { Convention, ConventionContext } from './convention'
import { findNodePin, isTooOld } from './node-pin'

const HAS_GUARD = /only-allow|npm_config_user_agent|npm_execpath/

/**
 * Inline, since a Docker build copies package.json alone, and free of what sh or cmd.exe would expand. It lets through
 * what is no install of this project: packing, and the builds that a dependant runs for a git or folder dependency.
 * `devEngines` would stop npm sooner, but also stops `npm view`, `npm publish` and `npx` in the project.
 */
function guardFor(name: string): string {
  const conditions = [
    `!(e.npm_config_user_agent||'${name}').startsWith('${name}')`,
    '/install|ci|add|update/.test(e.npm_command||\'ci\')',
    '!e._PACOTE_NO_PREPARE_',
    '!path.relative(\'.\',fs.realpathSync(e.INIT_CWD||\'.\')).startsWith(\'..\')',
  ]
  return `node -e "e=process.env;if(${conditions.join('&&')}){console.error('This project installs with ${name}.');process.exit(1)}"`
}

function pinNode(context: ConventionContext): string[] {
  const { dir, root, draft, nodeVersion } = context
  const pin = findNodePin(context)
  if (pin) {
    return isTooOld(pin) ? [`${between(root.hooks.root, pin.file)} pins Node ${pin.version}, but the check needs 20.19 or later.`] : []
  }
  const range = asString(asRecord(readDraftManifest(draft, dir).engines).node)
  if (range && semver.validRange(range) && !semver.satisfies(nodeVersion, range)) {
    return [`Node is not pinned: this is ${nodeVersion}, but package.json asks for ${range}. Switch Node and run the command again.`]
  }
  // The major takes in security releases, unless the project's range would not.
  const major = String(semver.major(nodeVersion))
  const fits = !range || !semver.validRange(range) || semver.satisfies(`${major}.999.0`, range)
  editFile(draft, path.join(root.surroundings.installDir, '.nvmrc'), text => `${fits ? major : nodeVersion}${detectLineEnding(text)}${text}`)
  return []
}

function pinManager({ root: { packageManager: { name }, surroundings }, draft }: ConventionContext): string[] {
  const { installDir, managerVersion } = surroundings
  const { packageManager, devEngines, volta } = readDraftManifest(draft, installDir)
  if (packageManager !== undefined || asRecord(devEngines).packageManager !== undefined) return []
  const version = semver.valid(asString(asRecord(volta)[name])) ?? managerVersion
  if (!version) return [`${name} is not pinned, since the project's ${name} is not on the PATH. Install it and run the command again.`]
  editFile(draft, path.join(installDir, 'package.json'), text => setJson(text, ['packageManager'], `${name}@${version}`))
  return name === 'pnpm' ? ['pnpm is now pinned in package.json. If a workflow gives pnpm/action-setup a version too, take that out.'] : []
}

function refuseOthers({ root: { packageManager: { name }, surroundings: { installDir } }, draft }: ConventionContext): string[] {
  const manifest = readDraftManifest(draft, installDir)
  const pinned = asString(manifest.packageManager)
  if (pinned && !pinned.startsWith(`${name}@`)) return [`package.json pins ${pinned}, not ${name}. Change "packageManager" to switch.`]
  // Those who install a published package would run its `preinstall`, or be asked to approve it.
  const script = manifest.private === true ? 'preinstall' : 'preprepare'
  const { [script]: existing, preinstall } = manifest.scripts ?? {}
  if (HAS_GUARD.test(`${existing} ${preinstall}`)) return []
  const own = existing && /[;|]/.test(existing) && !/[#\n]/.test(existing) ? `(${existing})` : existing
  const command = own?.trim() ? `${guardFor(name)} && ${own}` : guardFor(name)
  editFile(draft, path.join(installDir, 'package.json'), text => setJson(text, ['scripts', script], command))
  return []
}

export const toolchain: Convention = {
  summary: 'pin Node and the package manager',
  plan: context => [...pinNode(context), ...pinManager(context), ...refuseOthers(context)],
}
