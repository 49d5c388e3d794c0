// The fixed parts of the generated hook. Their text is a stored format, so it changes only with the
// format's version. They are POSIX sh, and on the usual path they start no process but Node.
import { OWN_NAME } from '../../project/own-package'
import { HOOK_NAMES, type HookName, takesInput } from '../tasks'

/** Relative to the git folder. It is no part of the hook, which may be committed. */
export const NODE_RECORD = 'stratalint/node-path.v1'

const BIN = 'dist/cli/bin.js'

const FIND_NODE = `stratalint_find_node() {
  command -v node >/dev/null 2>&1 && return
  recorded=
  record=$(git rev-parse --git-common-dir)/${NODE_RECORD}
  [ -f "$record" ] && IFS= read -r recorded <"$record"
  data=\${XDG_DATA_HOME:-$HOME/.local/share}
  for node in "$recorded" \\
    "\${VOLTA_HOME:-$HOME/.volta}"/bin/node \\
    "\${FNM_DIR:-$data/fnm}"/aliases/default/bin/node \\
    "\${FNM_DIR:-$data/fnm}"/node-versions/*/installation/bin/node \\
    "$HOME"/.fnm/node-versions/*/installation/bin/node \\
    "$HOME/Library/Application Support"/fnm/node-versions/*/installation/bin/node \\
    "\${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node \\
    "\${XDG_CONFIG_HOME:-$HOME/.config}"/nvm/versions/node/*/bin/node \\
    "\${ASDF_DATA_DIR:-$HOME/.asdf}"/installs/nodejs/*/bin/node \\
    "\${MISE_DATA_DIR:-$data/mise}"/installs/node/*/bin/node \\
    "\${HOMEBREW_PREFIX:-/opt/homebrew}"/bin/node \\
    "\${HOMEBREW_PREFIX:-/opt/homebrew}"/opt/node@*/bin/node \\
    /usr/local/bin/node /home/linuxbrew/.linuxbrew/bin/node '/c/Program Files/nodejs/node.exe'
  do
    [ -x "$node" ] || continue
    "$node" -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 1000 + +b < 20019 ? 1 : 0)' \\
      >/dev/null 2>&1 || continue
    PATH=$(cd "\${node%/*}" && pwd):$PATH
    export PATH
    return
  done
  echo 'stratalint: Node 20.19 or later was not found, so nothing was checked.' \\
    'Put it on the PATH of this git client, or install the dependencies in a terminal that has it.' >&2
  return 2
}`

const HELPERS = `# Sets $found to the nearest folder, from this one upwards, that holds one of the given files.
stratalint_find_up() {
  found=$PWD
  while :; do
    for name do [ -f "$found/$name" ] && return; done
    case $found in */*) found=\${found%/*} ;; *) return 1 ;; esac
  done
}

# Sets $native to the folder as Node and git name it. Git for Windows converts a path such as
# /c/app by guesswork, and not at all when it holds an apostrophe.
stratalint_native_path() {
  native=$1
  case \${OSTYPE-} in msys* | cygwin*) native=$(cd "$1/" && pwd -W 2>/dev/null) || native=$1 ;; esac
}

stratalint_manifest_has() {
  while IFS= read -r line || [ -n "$line" ]; do
    case $line in *"$1"*) return ;; esac
  done <package.json
  return 1
}

stratalint_not_installed() {
  manager=npm
  if stratalint_find_up package-lock.json pnpm-lock.yaml yarn.lock bun.lock bun.lockb; then
    [ -f "$found/yarn.lock" ] && manager=yarn
    { [ -f "$found/bun.lock" ] || [ -f "$found/bun.lockb" ]; } && manager=bun
    [ -f "$found/pnpm-lock.yaml" ] && manager=pnpm
  fi
  for name in npm pnpm yarn bun; do stratalint_manifest_has "\\"$name@" && manager=$name; done
  printf 'stratalint: ${OWN_NAME} is not installed, so nothing was checked. Run "%s install" in %s.\\n' \\
    "$manager" "$PWD" >&2
  return 2
}`

/** Node exits with this when Plug'n'Play cannot supply the package. The command itself never does. */
const NOT_INSTALLED = 66

const START_WITH_PNP = `
      const { createRequire, register } = require("module")
      const api = require("path").resolve(process.argv[1])
      const loader = require("url").pathToFileURL(api.replace(/cjs$/, "loader.mjs"))
      let options = " --require " + JSON.stringify(api)
      try {
        require(api).setup()
        const manifest = createRequire(process.cwd() + "/package.json").resolve("${OWN_NAME}/package.json")
        process.argv[1] = require("path").join(manifest, "../${BIN}")
      } catch { process.exit(${NOT_INSTALLED}) }
      if (require("fs").existsSync(loader)) {
        register(loader)
        options += " --no-warnings --experimental-loader " + loader.href
      }
      process.env.NODE_OPTIONS = (process.env.NODE_OPTIONS || "") + options
      process.execArgv = []
      require(process.argv[1])`

const RUN_PACKAGE = `# Takes a package's folder, whether its package.json should name stratalint, and the command.
stratalint_run() (
  dir=$1 declared=$2
  shift 2
  [ -f "./$dir/package.json" ] || exit 0
  # Git's paths are relative to the top of the working tree, which we are about to leave.
  stratalint_native_path "$PWD"
  case \${GIT_INDEX_FILE:-/} in /* | [A-Za-z]:[/\\\\]*) ;; *) GIT_INDEX_FILE=$native/$GIT_INDEX_FILE ;; esac
  case \${GIT_DIR:-/} in /* | [A-Za-z]:[/\\\\]*) ;; *) GIT_DIR=$native/$GIT_DIR ;; esac
  [ -z "\${GIT_DIR-}\${GIT_WORK_TREE-}" ] || export GIT_WORK_TREE="$native"
  top=$PWD
  cd "./$dir" || exit 2
  if [ "$declared" = declared ] && ! stratalint_manifest_has '"${OWN_NAME}"'; then
    printf 'stratalint: passing over %s, whose package.json does not name ${OWN_NAME}.\\n' "$PWD" >&2
    exit 0
  fi
  bin=node_modules/${OWN_NAME}/${BIN}
  stratalint_find_up .pnp.cjs "$bin" || { stratalint_not_installed; exit; }
  cd "$top" && stratalint_find_node && cd "./$dir" || exit 2
  stratalint_native_path "$found"
  [ -f "$found/.pnp.cjs" ] || exec node "$native/$bin" "$@"
  node -e '${START_WITH_PNP}
  ' "$native/.pnp.cjs" "$@"
  status=$?
  [ $status = ${NOT_INSTALLED} ] || exit $status
  stratalint_not_installed
)`

export const FUNCTIONS = [FIND_NODE, HELPERS, RUN_PACKAGE].join('\n\n')

// Input can be read only once, and every command of the hook needs all of it.
// The dot keeps its last line break.
export const SAVE_INPUT = 'stratalint_input=$(cat; echo .)'
// eslint-disable-next-line no-template-curly-in-string -- it is shell
export const REPLAY_INPUT = 'printf %s "${stratalint_input%.}"'

/** Runs `call` ahead of other commands, on one line, and leaves them the hook's input. */
export function runFirst(call: string, hook: string): string {
  if (!takesInput(hook)) return `${call} || exit $?`
  const steps = [
    'stratalint_input=$(mktemp)',
    'cat >"$stratalint_input"',
    'exec <"$stratalint_input" 9<"$stratalint_input"',
    'rm -f "$stratalint_input"',
    `${call} <&9 || exit $?`,
  ]
  return steps.join(' && ')
}

/** The file is named from the top of the working tree, and the command runs in a package's folder. */
export const ABSOLUTE_MESSAGE_FILE = `case $1 in
  "" | /* | [A-Za-z]:*) ;;
  *) stratalint_native_path "$PWD"; file=$native/$1; shift; set -- "$file" "$@" ;;
esac`

/**
 * Yorkie and husky 4 and older put git's arguments in a variable, which their config cannot name
 * in a way that both sh and cmd.exe read. Of a push's two, only the remote is needed.
 */
export function readArguments(hook: HookName): string {
  const trim = hook === 'pre-push' ? '%% *' : ''
  return `stratalint_arguments=\${HUSKY_GIT_PARAMS:-\${GIT_PARAMS-}}
[ $# != 0 ] || [ -z "$stratalint_arguments" ] || set -- "\${stratalint_arguments${trim}}"`
}

export const KEEP_INPUT_FLAG = '--keep-input'
export const REPLAY_INPUT_FLAG = '--replay-input'

/** With the first flag, a run that passes keeps its input. With the second, a run only prints that. */
export const READ_INPUT_FLAG = `stratalint_kept=
case \${1-} in
  ${KEEP_INPUT_FLAG}) stratalint_kept=$(git rev-parse --git-path stratalint-input); shift ;;
  ${REPLAY_INPUT_FLAG}) file=$(git rev-parse --git-path stratalint-input); cat "$file"; rm -f "$file"; exit ;;
esac`
export const KEEP_INPUT = `[ -z "$stratalint_kept" ] || ${REPLAY_INPUT} >"$stratalint_kept" || exit`

/**
 * The Python pre-commit and lefthook take unstaged edits off the disk, and put them back from a
 * patch. A fix near one would keep that patch from applying. Only lefthook shows whether it has any.
 */
export const CHOOSE_FIX = `stratalint_fix=--fix stratalint_info=.git/info
[ -d .git ] || stratalint_info=$(git rev-parse --git-path info)
if [ -n "\${PRE_COMMIT-}" ] || [ -s "$stratalint_info/lefthook-unstaged.patch" ]; then stratalint_fix=; fi`

/** The hooks that we displaced are kept in a folder named like the hooks folder, with this added. */
export const KEPT_SUFFIX = '.before-stratalint'

/**
 * Runs the displaced hook under its own name, at its old depth, among links to its old neighbours.
 * Another hook that was a link to it now leads here, and is handed on under the name that git called.
 */
export function runKeptHook(hook: HookName): string {
  const ourHooks = HOOK_NAMES.join(' | ')
  const feed = takesInput(hook) ? `${REPLAY_INPUT} | ` : ''
  return `case $0 in */*) hooks=\${0%/*} ;; *) hooks=. ;; esac
kept=$hooks${KEPT_SUFFIX}
if { [ -x "$kept/${hook}" ] || [ -L "$kept/${hook}" ]; } && ! [ "$kept/${hook}" -ef "$hooks/${hook}" ]; then
  for file in "$hooks"/* "$hooks"/.[!.]*; do
    name=\${file##*/}
    case $name in ${hook} | *.sample) continue ;; esac
    if [ ! -e "$file" ] || [ -e "$kept/$name" ] || [ -L "$kept/$name" ]; then continue; fi
    case $name in ${ourHooks}) [ ! -L "$file" ] && grep -q '^# stratalint hook' "$file" && continue ;; esac
    if [ "$file" -ef "$hooks/${hook}" ]; then to=${hook}; else to=../\${hooks##*/}/$name; fi
    ln -s "$to" "$kept/$name"
  done
  if [ "\${0##*/}" != ${hook} ] && [ "$kept/\${0##*/}" -ef "$kept/${hook}" ]; then
    [ -x "$kept/${hook}" ] || exit 0
    exec "$kept/\${0##*/}" "$@"
  fi
  if [ -x "$kept/${hook}" ]; then ${feed}"$kept/${hook}" "$@" || exit; fi
fi`
}
