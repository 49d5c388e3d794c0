import picomatch from 'picomatch'

/** Takes the globs that declare a workspace, and tells whether a folder, relative to its top, is a member. */
export function matchMembers(globs: unknown): (dir: string) => boolean {
  const patterns = (Array.isArray(globs) ? globs : []).filter(glob => typeof glob === 'string')
  const compile = (list: string[]): picomatch.Matcher => picomatch(list
    .map(glob => glob.replace(/^!/, '').replaceAll('\\', '/').replace(/^\.?\//, '').replace(/\/+$/, ''))
    .filter(Boolean))
  const included = compile(patterns.filter(glob => !glob.startsWith('!')))
  const excluded = compile(patterns.filter(glob => glob.startsWith('!')))
  return dir => dir !== '.' && included(dir) && !excluded(dir)
}
