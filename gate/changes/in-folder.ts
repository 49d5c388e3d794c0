import path from 'node:path'
import { isSameFolder } from '../../project/disk'
import { memoize } from '../../project/memoize'

/**
 * Gives a test for whether a path from git lies below `prefix`, a folder as the disk spells it. On
 * macOS git composes the accents that the disk keeps apart, and on a disk that ignores case git
 * keeps the case that it saw first.
 */
export function makeFolderTest(root: string, prefix: string): (file: string) => boolean {
  const depth = prefix.split('/').length - 1
  const composed = prefix.normalize()
  const isThisFolder = memoize((folder: string): boolean => {
    if (folder === composed) return true
    if (folder.toLowerCase() !== composed.toLowerCase()) return false
    return isSameFolder(path.join(root, folder), path.join(root, prefix))
  })
  return (file) => {
    if (file.startsWith(prefix)) return true
    const folder = file.split('/', depth).join('/')
    return isThisFolder(`${folder.normalize()}/`)
  }
}
