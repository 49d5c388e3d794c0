import path from 'node:path'
import { UserError } from '../../project/errors'
import { join } from '../../project/paths'
import { readSettings } from '../../project/settings'
import { suggestEdit } from '../fixes'
import type { Observation, Subject } from '../types'

export function checkSettings({ top, root }: Subject): Observation[] {
  return [root, ...root.members, ...root.nested].flatMap(({ dir }): Observation[] => {
    try {
      readSettings(path.join(top, dir))
      return []
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const file = join(dir, 'package.json')
      const fix = suggestEdit(`Correct or delete that setting under "stratalint" in ${file}.`)
      return [{ kind: 'settings', message: error.message.replace(top + path.sep, ''), ...fix }]
    }
  })
}
