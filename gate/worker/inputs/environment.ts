/** Git, shells, terminals and script runners set these anew from one commit to the next. */
const PASSING_NAMES = [
  'GIT_.*', 'GITHEAD_.*', 'PATH', 'PWD', 'OLDPWD', 'SHLVL', '_', '_P9K_.*', '__MISE_.*',
  'COLUMNS', 'LINES', 'GPG_TTY', 'WINDOWID', 'TMUX_PANE', 'SSH_.*', '.*_SESSION(?:_ID|_KEY)?',
  'ATUIN_.*', 'INIT_CWD', 'npm_lifecycle_.*', 'npm_command',
]
// Windows ignores the case of a name.
const PASSING = new RegExp(`^(?:${PASSING_NAMES.join('|')})$`, 'i')

/** The environment that the worker's configs were loaded in. */
export class Environment {
  /** The client's variables as they last came. `process.env` also has those that a config set. */
  private given: NodeJS.ProcessEnv = { ...process.env }

  /** Takes over a client's environment. False when it differs in a variable that may count. */
  adopt(env: NodeJS.ProcessEnv, isNamedByConfig: (name: string) => boolean): boolean {
    const names = Object.keys({ ...this.given, ...env })
    const differing = names.filter(name => this.given[name] !== env[name])
    if (differing.some(name => !PASSING.test(name) || isNamedByConfig(name))) return false
    for (const name of differing) {
      if (env[name] === undefined) Reflect.deleteProperty(process.env, name)
      else process.env[name] = env[name]
    }
    this.given = env
    return true
  }

  /** The variables that may count, with their values. */
  describe(isNamedByConfig: (name: string) => boolean): string {
    const names = Object.keys(this.given).filter(name => !PASSING.test(name) || isNamedByConfig(name))
    return JSON.stringify(names.sort().map(name => [name, this.given[name]]))
  }
}
