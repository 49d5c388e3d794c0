import { isTest, isToolConfig } from '../../project/file-roles'
import { groupBy } from '../../project/group-by'
import { extname, pathBelow } from '../../project/paths'
import type { Source } from './sources'

// .eslintrc skips hidden files, and an ESLint config may be gone by the time a sample is linted.
const UNSUITABLE = /(^|\/)(\.|eslint\.config\.)/

/** Lower is better: the project's own code, then its tests, then the settings of a tool. */
function rankSample(file: string): number {
  let rank = 0
  if (isToolConfig(file)) rank += 4
  if (isTest(file)) rank += 2
  if (!/^(src|lib|app)\//.test(file)) rank += 1
  return rank
}

/** One file of the folder `dir` for each extension. */
export function chooseSamples(dir: string, sources: Source[]): string[] {
  const rank = (file: string): number => rankSample(pathBelow(dir, file))
  const candidates = sources.map(({ file }) => file).filter(file => !UNSUITABLE.test(file))
  return [...groupBy(candidates, extname).values()]
    .map(files => files.reduce((best, file) => (rank(file) < rank(best) ? file : best)))
    .sort()
}
