import fs from 'node:fs'
import path from 'node:path'

export const OWN_NAME = 'eslint-config-stratalint'

/** The folder of the running copy. Compiled code sits one level deeper, in dist/, than the source that tests import. */
export const OWN_ROOT = path.resolve(__dirname, path.basename(path.dirname(__dirname)) === 'dist' ? '../..' : '..')

export function ownVersion(): string {
  const text = fs.readFileSync(path.join(OWN_ROOT, 'package.json'), 'utf8')
  return (JSON.parse(text) as { version: string }).version
}
