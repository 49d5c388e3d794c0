import fs from 'node:fs'
import path from 'node:path'

/** The first of `names` that `folder` holds. Each commit tries many, and path.join() would cost more than the looking. */
export function firstPresent(folder: string, names: string[]): string | undefined {
  const start = folder.endsWith(path.sep) ? folder : folder + path.sep
  return names.find(name => fs.existsSync(start + name))
}
