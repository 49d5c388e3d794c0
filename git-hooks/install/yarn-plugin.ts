import path from 'node:path'
import { isSeq, parseDocument } from 'yaml'
import type { Draft } from '../../project/draft'
import { detectLineEnding } from '../../project/text'

// Not under .yarn/, which some projects ignore whole: Yarn refuses to start when a plugin is missing.
const PLUGIN_PATH = '.stratalint/yarn-plugin.cjs'

const PLUGIN = `/* eslint-disable */
// Written by stratalint, format 1. Sets the git hook up after "yarn install", in this project only.
module.exports = {
  name: 'stratalint',
  factory: require => ({
    hooks: {
      async afterAllInstalled({ topLevelWorkspace: workspace }, { mode }) {
        if (mode) return
        const { scriptUtils } = require('@yarnpkg/core')
        const binaries = await scriptUtils.getWorkspaceAccessibleBinaries(workspace)
        if (!binaries.has('stratalint')) return
        const { stdin, stderr } = process
        const options = { cwd: workspace.cwd, stdin, stdout: stderr, stderr }
        await scriptUtils.executeWorkspaceAccessibleBinary(workspace, 'stratalint', ['hooks', 'install'], options)
      },
    },
  }),
}
`

/** Undefined when the text has a shape that cannot be added to safely. */
function withPlugin(text: string): string | undefined {
  const document = parseDocument(text)
  if (document.errors.length > 0) return undefined
  const ending = detectLineEnding(text)
  const plugins = document.get('plugins', true)
  const gap = text === '' || text.endsWith('\n') ? '' : ending
  let edited = `${text}${gap}plugins:${ending}  - path: ${PLUGIN_PATH}${ending}`
  if (isSeq(plugins) && plugins.range) {
    const start = plugins.range[0] + (plugins.flow ? 1 : 0)
    const indent = text.slice(text.lastIndexOf('\n', start) + 1, start)
    const item = plugins.flow
      ? `${PLUGIN_PATH}${plugins.items.length > 0 ? ', ' : ''}`
      : `- path: ${PLUGIN_PATH}${ending}${indent}`
    edited = text.slice(0, start) + item + text.slice(start)
  }
  return parseDocument(edited).errors.length > 0 ? undefined : edited
}

/** Gives notes. */
export function addYarnPlugin(draft: Draft, dir: string): string[] {
  const plugin = path.join(dir, PLUGIN_PATH)
  if (draft.read(plugin)?.replaceAll('\r\n', '\n') !== PLUGIN) draft.write(plugin, PLUGIN)
  const file = path.join(dir, '.yarnrc.yml')
  const text = draft.read(file) ?? ''
  if (text.includes(PLUGIN_PATH)) return []
  const edited = withPlugin(text)
  if (edited === undefined) {
    return [
      `Add ${PLUGIN_PATH} to "plugins" in ${file}, `
      + 'so that "yarn install" sets the hook up in other clones.',
    ]
  }
  draft.write(file, edited)
  return [`Commit ${PLUGIN_PATH}: it sets the hook up on "yarn install" in other clones.`]
}
