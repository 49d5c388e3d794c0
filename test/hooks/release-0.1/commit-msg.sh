#!/bin/sh
# stratalint hook, format 1. Change it with "stratalint hooks install" and "stratalint hooks remove".
# packages: [{"dir":".","declared":true}]

stratalint_find_node() {
  command -v node >/dev/null 2>&1 && return
  recorded=
  record=$(git rev-parse --git-common-dir)/stratalint/node-path.v1
  [ -f "$record" ] && IFS= read -r recorded <"$record"
  data=${XDG_DATA_HOME:-$HOME/.local/share}
  for node in "$recorded" \
    "${VOLTA_HOME:-$HOME/.volta}"/bin/node \
    "${FNM_DIR:-$data/fnm}"/aliases/default/bin/node \
    "${FNM_DIR:-$data/fnm}"/node-versions/*/installation/bin/node \
    "$HOME"/.fnm/node-versions/*/installation/bin/node \
    "$HOME/Library/Application Support"/fnm/node-versions/*/installation/bin/node \
    "${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node \
    "${XDG_CONFIG_HOME:-$HOME/.config}"/nvm/versions/node/*/bin/node \
    "${ASDF_DATA_DIR:-$HOME/.asdf}"/installs/nodejs/*/bin/node \
    "${MISE_DATA_DIR:-$data/mise}"/installs/node/*/bin/node \
    "${HOMEBREW_PREFIX:-/opt/homebrew}"/bin/node \
    "${HOMEBREW_PREFIX:-/opt/homebrew}"/opt/node@*/bin/node \
    /usr/local/bin/node /home/linuxbrew/.linuxbrew/bin/node '/c/Program Files/nodejs/node.exe'
  do
    [ -x "$node" ] || continue
    "$node" -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 1000 + +b < 20019 ? 1 : 0)' \
      >/dev/null 2>&1 || continue
    PATH=$(cd "${node%/*}" && pwd):$PATH
    export PATH
    return
  done
  echo 'stratalint: Node 20.19 or later was not found, so nothing was checked.' \
    'Put it on the PATH of this git client, or run "stratalint hooks install" in a terminal that has it.' >&2
  return 2
}

# Sets $found to the nearest folder, from this one upwards, that holds one of the given files.
stratalint_find_up() {
  found=$PWD
  while :; do
    for name do [ -f "$found/$name" ] && return; done
    case $found in */*) found=${found%/*} ;; *) return 1 ;; esac
  done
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
  for name in npm pnpm yarn bun; do stratalint_manifest_has "\"$name@" && manager=$name; done
  printf 'stratalint: eslint-config-stratalint is not installed, so nothing was checked. Run "%s install" in %s.\n' \
    "$manager" "$PWD" >&2
  return 2
}

# Takes a package's folder, whether its package.json should name stratalint, and the command.
stratalint_run() (
  dir=$1 declared=$2
  shift 2
  [ -f "./$dir/package.json" ] || exit 0
  # Git's paths are relative to the top of the working tree, which we are about to leave.
  case ${GIT_INDEX_FILE:-/} in /* | [A-Za-z]:[/\\]*) ;; *) GIT_INDEX_FILE=$PWD/$GIT_INDEX_FILE ;; esac
  case ${GIT_DIR:-/} in /* | [A-Za-z]:[/\\]*) ;; *) GIT_DIR=$PWD/$GIT_DIR ;; esac
  [ -z "${GIT_DIR-}${GIT_WORK_TREE-}" ] || export GIT_WORK_TREE="$PWD"
  top=$PWD
  cd "./$dir" || exit 2
  if [ "$declared" = declared ] && ! stratalint_manifest_has '"eslint-config-stratalint"'; then
    printf 'stratalint: passing over %s, whose package.json does not name eslint-config-stratalint.\n' "$PWD" >&2
    exit 0
  fi
  bin=node_modules/eslint-config-stratalint/dist/cli/bin.js
  stratalint_find_up .pnp.cjs "$bin" || { stratalint_not_installed; exit; }
  cd "$top" && stratalint_find_node && cd "./$dir" || exit 2
  [ -f "$found/.pnp.cjs" ] || exec node "$found/$bin" "$@"
  node -e '
      const { createRequire, register } = require("module")
      const api = require("path").resolve(process.argv[1])
      const loader = require("url").pathToFileURL(api.replace(/cjs$/, "loader.mjs"))
      let options = " --require " + JSON.stringify(api)
      try {
        require(api).setup()
        const manifest = createRequire(process.cwd() + "/package.json").resolve("eslint-config-stratalint/package.json")
        process.argv[1] = require("path").join(manifest, "../dist/cli/bin.js")
      } catch { process.exit(66) }
      if (require("fs").existsSync(loader)) {
        register(loader)
        options += " --no-warnings --experimental-loader " + loader.href
      }
      process.env.NODE_OPTIONS = (process.env.NODE_OPTIONS || "") + options
      process.execArgv = []
      require(process.argv[1])
  ' "$found/.pnp.cjs" "$@"
  status=$?
  [ $status = 66 ] || exit $status
  stratalint_not_installed
)

case $1 in "" | /* | [A-Za-z]:*) ;; *) file=$PWD/$1; shift; set -- "$file" "$@" ;; esac
stratalint_status=0
stratalint_run '.' declared hooks run commit-msg "$@" </dev/null || stratalint_status=$?
[ $stratalint_status = 0 ] || exit $stratalint_status
# end of the stratalint hook
