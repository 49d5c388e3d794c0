// Runs as a child process in the user's project, since it runs the code of a team's package.
import { createRequire } from 'node:module'
import path from 'node:path'
import { findDeclaredLayer } from '../../configs/team/declaration'
import { assertConfig, importEntry, readFlatBlocks } from '../../configs/team/read-export'
import { errorMessage } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { listExtendedElements } from '../../project/eslint-sources'

export interface TeamRequest {
  name: string
  entry: string
  format: ConfigFormat
}

/** `rules` has the severities that it gives all files. `isNoConfig` says that `error` names it already. */
export type TeamReply = { rules: Record<string, unknown> } | { error: string, isNoConfig: boolean }

async function listGeneralRules({ name, entry, format }: TeamRequest): Promise<(object | undefined)[]> {
  const dir = process.cwd()
  if (format === 'flat') {
    const blocks = readFlatBlocks(name, await importEntry(entry, dir))
    return blocks.filter(({ files, ignores }) => !files && !ignores).map(({ rules }) => rules)
  }
  const exported: unknown = createRequire(path.join(dir, 'package.json'))(entry)
  // The `rules` of a declared layer are those of its plugin.
  if (!findDeclaredLayer(exported)) assertConfig(name, exported, format)
  return listExtendedElements(entry, dir)
    .filter(({ criteria }) => criteria?.test(path.join(dir, 'any')) ?? true)
    .map(({ rules }) => rules)
}

async function answer(request: TeamRequest): Promise<TeamReply> {
  try {
    const settings = (await listGeneralRules(request)).flatMap(rules => Object.entries(rules ?? {}))
    return { rules: Object.fromEntries(settings.map(([rule, setting]) => [rule, [setting].flat()[0]])) }
  } catch (error) {
    const message = errorMessage(error)
    return { error: message, isNoConfig: message.startsWith(`The team's package ${request.name} `) }
  }
}

process.on('message', (request: TeamRequest) => {
  void answer(request).then(reply => process.send?.(reply))
})
