import path from 'node:path'
import semver from 'semver'
import { parseAllDocuments, stringify } from 'yaml'
import { readDraftManifest } from '../../project/draft-manifest'
import { UserError } from '../../project/errors'
import { asRecord, asString } from '../../project/json'
import { describePosition } from '../../project/text'
import type { ConventionContext } from './convention'
import { findNodePin, isTooOld, type NodePin } from './node-pin'

/** What a job does on any host. Its folders are relative to the top of the repository, with forward slashes. */
export interface CiJob {
  dir: string
  installDir: string
  /** The project's pin, if the check can run on it. */
  pin?: NodePin
  /** A version of Node in digits. */
  node: string
  /** Shell commands to run in `installDir`. */
  install: string[]
  /** The shell command to run in `dir`, up to the value of `--since`. */
  check: string
  notes: string[]
}

export const shellWord = (text: string): string => (/^[\w@./-]+$/.test(text) ? text : `'${text.replaceAll('\'', '\'\\\'\'')}'`)
export const between = (from: string, to: string): string => path.relative(from, to).split(path.sep).join('/') || '.'

function installCommands({ root: { packageManager: { name, berry }, surroundings }, draft }: ConventionContext): string[] {
  const { installDir, managerVersion, sharesLockfile } = surroundings
  if (name === 'npm') return [`npm ${sharesLockfile ? 'ci' : 'install'} --include=dev`]
  // Read when the job runs, so that the pin stays the one place to change.
  const version = asString(readDraftManifest(draft, installDir).packageManager)?.startsWith(`${name}@`)
    ? '$(node -p "require(\'./package.json\').packageManager.split(/[@+]/)[1]")'
    : managerVersion ?? { pnpm: '10', yarn: berry ? '4' : '1', bun: '1' }[name]
  // The hosts' images come with a Yarn of their own, which has to be replaced.
  const flags = { pnpm: '', yarn: ' --force', bun: ' --allow-scripts=bun' }[name]
  const frozen = berry ? ' --immutable' : ' --frozen-lockfile'
  const unfrozen = { pnpm: ' --no-frozen-lockfile', yarn: berry ? ' --no-immutable' : '', bun: '' }[name]
  return [
    `npm install --global${flags} "${berry ? '@yarnpkg/cli-dist' : name}@${version}"`,
    `NODE_ENV=development ${name} install${sharesLockfile ? frozen : unfrozen}`,
  ]
}

function binaryOf({ dir, root: { packageManager, surroundings: { installDir } } }: ConventionContext): string {
  if (packageManager.berry) return 'yarn run --binaries-only stratalint'
  if (dir === installDir) return 'node_modules/.bin/stratalint'
  // A workspace may hoist a member's binaries, or not.
  return `PATH="node_modules/.bin:${between(dir, installDir)}/node_modules/.bin:$PATH" stratalint`
}

export function describeJob(context: ConventionContext): CiJob {
  const { dir, root, nodeVersion } = context
  const top = root.hooks.root
  const found = findNodePin(context)
  const pin = found && !isTooOld(found) ? found : undefined
  const node = /^v?(\d+(?:\.\d+){0,2})$/.exec(pin?.version ?? '')?.[1] ?? String(semver.major(nodeVersion))
  return {
    dir: between(top, dir),
    installDir: between(top, root.surroundings.installDir),
    pin,
    node,
    install: installCommands(context),
    check: `${binaryOf(context)} check --since`,
    notes: found && !pin ? [`${between(top, found.file)} pins Node ${found.version}, too old for the check, so the CI job uses Node ${node}.`] : [],
  }
}

/** A name that both hosts take, and that is not among `taken`. */
export function nameJob({ dir }: CiJob, taken: readonly string[]): string {
  const stem = ['stratalint', ...dir.match(/\w+/g) ?? []].join('-').slice(0, 80)
  let name = stem
  for (let count = 2; taken.includes(name); count++) name = `${stem}-${count}`
  return name
}

/** Whether `commands`, started in the folder `start`, check the job's package, directly or through one of its scripts. */
export function runsCheck(commands: string, start: string, job: CiJob, { root }: ConventionContext): boolean {
  const isCheck = (text: string): boolean => /\bstratalint["']?\s+check\b.*--(?:since|all)\b/.test(text)
  let folder = start
  return commands.replace(/\\\r?\n/g, ' ').split(/\n|&&/).filter(command => !/^\s*#/.test(command)).some((command) => {
    const target = /^\s*cd\s+(.+?)\s*$/.exec(command)?.[1]?.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3')
    if (target) folder = path.posix.join(/^\$\{?(?:CI_PROJECT_DIR|GITHUB_WORKSPACE)/.test(target) ? '.' : folder, target.replace(/^\$\{?(?:CI_PROJECT_DIR|GITHUB_WORKSPACE)\}?/, '.'))
    const expanded = command.replace(/\b(?:npm|pnpm|yarn|bun)\s+(?:run\s+)?(?:-\S+\s+)*(\S+)/, (call, script: string) => asString(root.manifest?.scripts?.[script]) ?? call)
    // A folder that a variable names, as in a matrix, may be any.
    return isCheck(expanded) && (folder.includes('$') || path.posix.relative(folder, job.dir) === '')
  })
}

/** The last document, since a GitLab file may start with a `spec` header. */
export function readPipeline(file: string, text: string): Record<string, unknown> {
  const documents = parseAllDocuments(text, { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'silent' })
  const [error] = documents.flatMap(({ errors }) => errors)
  if (error) {
    throw new UserError(`${file}:${describePosition(text, error.pos[0])} is not valid YAML (${error.message}). Mend it and run the command again.`)
  }
  return asRecord(documents.at(-1)?.toJS({ maxAliasCount: -1 }))
}

/** As Prettier would print it in the project's style. */
export function printPipeline(value: unknown, { style }: ConventionContext, indent = style.indent === 'tab' ? 2 : style.indent): string {
  return stringify(value, { indent, lineWidth: 0, singleQuote: style.quotes === 'single' ? true : null, aliasDuplicateObjects: false })
}
