import { detect } from '../../installer/detect/index'
import { Draft } from '../../project/draft'
import { planRenames } from '../../installer/upgrade/renames/index'
import { sandbox } from '../support/sandbox.mjs'

export const TS = '@typescript-eslint/eslint-plugin'
export const STYLISTIC = '@stylistic/eslint-plugin'

/** Plans the renames in a project of `files`, and again on the result, which must change nothing. */
export function rename(files, { before = {}, after, baseline }) {
  const project = sandbox({ 'package.json': {}, ...files })
  const configs = Object.keys(files).filter(file => /\.eslintrc|eslint\.config|package\.json/.test(file))
  const format = configs[0].startsWith('eslint.config') ? 'flat' : 'eslintrc'
  const draft = new Draft()
  const [facts] = detect(project.dir).installRoots
  const configFiles = configs.map(file => project.path(file))
  const context = { dir: project.dir, facts, draft, configFiles, format, targetFormat: format, before, after, baseline }
  const texts = () => Object.fromEntries(Object.keys(files).map(file => [file, draft.read(project.path(file))]))
  const outcome = planRenames(context)
  const first = texts()
  planRenames(context)
  for (const [file, text] of Object.entries(texts())) {
    if (text !== first[file]) throw new Error(`A second run changes ${file} from\n${first[file]}\nto\n${text}`)
  }
  return { ...outcome, texts: first, bytes: file => draft.readBytes(project.path(file)) }
}

export function renameConfig(config, versions) {
  return JSON.parse(rename({ '.eslintrc.json': config }, versions).texts['.eslintrc.json'])
}
