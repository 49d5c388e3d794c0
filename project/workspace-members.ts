import picomatch from 'picomatch'

function compileGlobs(globs: string[]): picomatch.Matcher {
  const bare = globs.map(glob => glob
    .replace(/^!/, '')
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .replace(/\/+$/, ''))
  return picomatch(bare.filter(Boolean))
}

/** Takes the globs of a workspace, and tells whether a folder, relative to its top, is a member. */
export function matchMembers(globs: unknown): (dir: string) => boolean {
  const patterns = Array.isArray(globs) ? globs.filter(glob => typeof glob === 'string') : []
  const isIncluded = compileGlobs(patterns.filter(glob => !glob.startsWith('!')))
  const isExcluded = compileGlobs(patterns.filter(glob => glob.startsWith('!')))
  return dir => dir !== '.' && isIncluded(dir) && !isExcluded(dir)
}
