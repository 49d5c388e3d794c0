import { createHash } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { CERTIFICATES, makeTempDir, Sandbox } from './sandbox.mjs'

// Outside the checkout, so that nothing resolves to this project's own node_modules by accident.
const CACHE = path.join(os.tmpdir(), 'stratalint-test-installs')

/** Resolves to the folder that `install` has filled for `key`, now or earlier. It must still work once it is moved. */
export async function installOnce(key, install) {
  const dir = path.join(CACHE, createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 16))
  if (!fs.existsSync(dir)) {
    fs.mkdirSync(CACHE, { recursive: true })
    const staging = new Sandbox(makeTempDir(CACHE), CERTIFICATES)
    try {
      await install(staging)
      // Another test file may have finished the same install meanwhile.
      if (!fs.existsSync(dir)) fs.renameSync(staging.dir, dir)
    } finally {
      fs.rmSync(staging.dir, { recursive: true, force: true })
    }
  }
  return fs.realpathSync(dir)
}

/**
 * Resolves to a folder where npm has installed `manifest` (the fields of a package.json). Tests that ask for the
 * same manifest share one install, and must not change it. A sandbox made with it as `parent` sees its packages.
 */
export const sharedInstall = manifest => installOnce(manifest, staging => staging
  .write({ 'package.json': { private: true, ...manifest } })
  .must('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund']))
