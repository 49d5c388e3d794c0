import fs from 'node:fs'
import path from 'node:path'
import type { Repository } from '../../project/git'
import { type Explanation, explainFailure } from './failure'
import { Outbox } from './outbox'

/** For doctor. It reads what the last sender of the package in `folder` left, and sends nothing. */
export function inspectDelivery(
  repository: Repository,
  folder: string,
  endpoint: string,
): { waiting: number, since?: number, failure?: Explanation } {
  const outbox = Outbox.of(repository, path.relative(repository.root, folder).replaceAll(path.sep, '/'))
  const files = outbox.waiting()
  const setback = outbox.readSetback(endpoint)
  const oldest = files[0] === undefined ? undefined : fs.statSync(files[0], { throwIfNoEntry: false })
  return {
    waiting: files.length,
    since: setback?.since ?? oldest?.mtimeMs,
    failure: setback?.failure && explainFailure(setback.failure),
  }
}
