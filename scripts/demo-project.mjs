// A small old React project in a temporary folder, for the demo and for the README's picture.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import spawn from 'cross-spawn'

const CLI = fileURLToPath(new URL('../dist/cli/bin.js', import.meta.url))
// `npm run` describes this checkout in the environment, and a personal git setting could skip or
// sign the commits.
const INHERITED = /^(?:npm_config_local_prefix|npm_package_|GIT_)/i
const MANIFEST = { name: 'old-shop', private: true, dependencies: { react: '^16.14.0' } }
const OLD_CART = `import React from "react";

export function Cart({ items }) {
  var total = 0;
  var discount = 0;
  for (var i = 0; i < items.length; i++) {
    if (items[i].state == "ready") total += items[i].price;
  }
  return (
    <ul>
      <li>{"Total: " + total}</li>
    </ul>
  );
}
`

const addToCart = line => OLD_CART.replace('<ul>\n', `<ul>\n      ${line}\n`)

export const MESSAGE = 'List the items in the cart'
export const BAD_CART = addToCart('{items.map(item => <li>{item.name}</li>)}')
export const GOOD_CART = addToCart('{items.map(item => <li key={item.id}>{item.name}</li>)}')

/** Remove it when you are done. */
export class DemoProject {
  constructor() {
    this.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-demo-')))
    this.env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
      GIT_CONFIG_GLOBAL: path.join(this.dir, '.git/demo-config'),
      STRATALINT_NO_WORKER: '1',
    }
  }

  /** All that the command prints goes to the file descriptor `output`. */
  succeeds([command, ...args], { output = 1, env } = {}) {
    const options = { cwd: this.dir, env: { ...this.env, ...env }, stdio: ['ignore', output, output] }
    return spawn.sync(command, args, options).status === 0
  }

  run(...words) {
    if (!this.succeeds(words)) throw new Error(`${words.join(' ')} failed`)
  }

  writeCart(text) {
    fs.writeFileSync(path.join(this.dir, 'src/Cart.jsx'), text)
  }

  commitAll(message) {
    this.run('git', 'add', '--all')
    this.run('git', 'commit', '--quiet', '-m', message)
  }

  /** Commits the old code, runs the real `init`, and commits what that wrote. */
  adopt() {
    this.run('git', '-c', 'init.defaultBranch=main', 'init', '--quiet')
    this.run('git', 'config', 'user.name', 'Demo')
    this.run('git', 'config', 'user.email', 'demo@example.com')
    fs.mkdirSync(path.join(this.dir, 'src'))
    fs.writeFileSync(path.join(this.dir, 'package.json'), `${JSON.stringify(MANIFEST, null, 2)}\n`)
    this.writeCart(OLD_CART)
    this.commitAll('Start the shop')

    this.run(process.execPath, CLI, 'init', '--yes')
    this.commitAll('Adopt stratalint')
  }

  remove() {
    fs.rmSync(this.dir, { recursive: true, force: true, maxRetries: 3 })
  }
}
