import path from 'node:path'
import { UserError } from '../../project/errors'
import { readSettings } from '../../project/settings'
import { edit } from '../fixes'
import type { Finding, Subject } from '../types'

export function checkSettings({ top, root }: Subject): Finding[] {
  return [root, ...root.members, ...root.nested].flatMap(({ dir }): Finding[] => {
    try {
      readSettings(path.join(top, dir))
      return []
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const fix = edit(`Correct or delete that setting under "stratalint" in ${path.posix.join(dir, 'package.json')}.`)
      return [{ kind: 'settings', message: error.message.replace(top + path.sep, ''), ...fix }]
    }
  })
}
