// Finds the commands of a shell script that install a project's dependencies.

const BEFORE_COMMAND = /^(?:\w+=.*|-.*|if|then|else|elif|do|time|exec|env|sudo|npx|corepack|(?:\S*\/)?(?:ba)?sh|!|\{)$/
const MANAGER = /^(?:\S*\/)?(npm|pnpm|yarn|bun)(?:@\S+)?$/
const FLAGS_WITH_VALUE = new Set([
  '--cache-folder',
  '--cwd',
  '--dir',
  '--filter',
  '--modules-folder',
  '--mutex',
  '--network-concurrency',
  '--network-timeout',
  '--prefix',
  '--registry',
  '--workspace',
  '-C',
  '-F',
])
const INSTALL_VERBS = new Set(['add', 'ci', 'clean-install', 'deploy', 'fetch', 'i', 'install', 'prune'])
const NOT_THE_PROJECT = /^(?:-g|--global|--location=global|-v|--version)$/
const OMITS_DEV = /(?:^| )(?:--omit[= ]dev|--production(?:=true)?|--only[= ]prod(?:uction)?)(?: |$)/

export interface InstallCommand {
  /** `npm ci` without the development dependencies, which reads nothing of them but the lockfile. */
  isProductionOnly: boolean
}

function parseCommand(words: readonly string[], scripts: Record<string, string>): InstallCommand[] {
  const start = words.findIndex(word => !BEFORE_COMMAND.test(word))
  const manager = MANAGER.exec(words[start] ?? '')?.[1]
  const args = words.slice(start + 1)
  if (!manager || args.some(word => NOT_THE_PROJECT.test(word))) return []

  const [verb, operand] = args.filter((word, index) => (
    !/^(?:-|\$|\d*>)/.test(word) && !FLAGS_WITH_VALUE.has(args[index - 1] ?? '')
  ))
  const isInstall = verb === undefined ? manager === 'yarn' : INSTALL_VERBS.has(verb) || operand === 'focus'
  if (isInstall) {
    const line = args.join(' ')
    const omitsDev = OMITS_DEV.test(line) && !line.includes('--include')
    return [{ isProductionOnly: manager === 'npm' && verb === 'ci' && omitsDev }]
  }
  const name = (verb === 'run' ? operand : verb) ?? ''
  const { [name]: script, ...others } = scripts
  return typeof script === 'string' ? listInstallCommands(script, others) : []
}

/** `scripts` are those of package.json, one of which may do the install. */
export function listInstallCommands(text: string, scripts: Record<string, string>): InstallCommand[] {
  return text.replace(/["']/g, '').split(/[;&|()\n]/).flatMap(command => (
    parseCommand(command.match(/\S+/g) ?? [], scripts)
  ))
}
