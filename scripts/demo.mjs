// Makes a small old React project in a temporary folder, runs the real `init` on it, and tries two commits.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import spawn from 'cross-spawn'

const CLI = fileURLToPath(new URL('../dist/cli/bin.js', import.meta.url))
const OLD_CART = `import React from "react";

export function Cart({ items }) {
  var total = 0;
  var discount = 0;
  for (var i = 0; i < items.length; i++) {
    if (items[i].state == "ready") total += items[i].price;
  }
  return <React.Fragment>{"Total: " + total}</React.Fragment>;
}
`
const withState = lines => OLD_CART.replace('  var total', `${lines}\n  var total`)

const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-demo-')))
const env = {
  // `npm run` describes this checkout in the environment, and a personal git setting could skip or sign the commits.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_config_local_prefix|npm_package_|GIT_)/i.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: path.join(dir, '.git/demo-config'),
}

function succeeds(command, ...args) {
  return spawn.sync(command, args, { cwd: dir, env, stdio: ['ignore', 1, 1] }).status === 0
}

function run(command, ...args) {
  if (!succeeds(command, ...args)) throw new Error(`${command} ${args.join(' ')} failed`)
}

function commit(message, files) {
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(dir, file), text)
  run('git', 'add', '--all')
  return succeeds(
    'git',
    '-c',
    'user.name=Demo',
    '-c',
    'user.email=demo@example.com',
    'commit',
    '--quiet',
    '-m',
    message,
  )
}

function show(title, message, files) {
  process.stdout.write(`\n== ${title}\n\n`)
  const isAccepted = commit(message, files)
  process.stdout.write(`\nThe commit was ${isAccepted ? 'accepted' : 'refused'}.\n`)
  return isAccepted
}

try {
  fs.mkdirSync(path.join(dir, 'src'))
  run('git', '-c', 'init.defaultBranch=main', 'init', '--quiet')
  const manifest = { name: 'old-shop', private: true, dependencies: { react: '^16.14.0' } }
  commit('Start the shop', {
    'package.json': `${JSON.stringify(manifest, null, 2)}\n`,
    'src/Cart.jsx': OLD_CART,
  })

  process.stdout.write('== An old React project with no linter: stratalint init --yes\n\n')
  run(process.execPath, CLI, 'init', '--yes')
  const isAdopted = commit('Adopt stratalint', {})

  const isBadAccepted = show('A commit that calls a hook after an early return', 'Remember the coupon', {
    'src/Cart.jsx': withState(
      '  if (!items) return null;\n  const [coupon] = React.useState(0);\n  if (coupon) return null;',
    ),
  })
  const isGoodAccepted = show(
    'The same change with the hook first; the old problems are still in the file',
    'Remember the coupon',
    {
      'src/Cart.jsx': withState(
        '  const [coupon] = React.useState(0);\n  if (!items || coupon) return null;',
      ),
    },
  )
  process.exitCode = isAdopted && !isBadAccepted && isGoodAccepted ? 0 : 1
} finally {
  fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 })
}
