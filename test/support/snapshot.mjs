import fs from 'node:fs'
import path from 'node:path'

/**
 * Every path below `dir`, with its mode and bytes or the target of its link. Folders named in
 * `skip` are not entered.
 */
export function snapshot(dir, { skip = [] } = {}) {
  const entries = folder => fs.readdirSync(path.join(dir, folder)).sort().flatMap((name) => {
    const entry = path.posix.join(folder, name)
    const file = path.join(dir, entry)
    const stats = fs.lstatSync(file)
    if (stats.isSymbolicLink()) return [[entry, fs.readlinkSync(file)]]
    if (stats.isFile()) return [[entry, `${stats.mode} ${fs.readFileSync(file, 'latin1')}`]]
    return [[entry, 'folder'], ...skip.includes(name) ? [] : entries(entry)]
  })
  return Object.fromEntries(entries(''))
}
