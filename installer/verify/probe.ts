// Runs as a child process in the user's project, so that the freshly installed ESLint loads with
// nothing cached, under Yarn Plug'n'Play too, and can be stopped when time is up.
import type { Linter } from 'eslint'
import { errorMessage } from '../../project/errors'
import { type ConfigFormat, type OpenedEslint, openEslint } from '../../project/eslint'
import { lintText } from '../../project/eslint-untyped'
import { setOldProblemsMode } from '../../project/old-problems'
import { readText } from '../../project/text'
import type { EffectiveConfig } from '../upgrade/context'
import { describeConfigs, openOldEngine } from './describe-configs'

export interface ProbeRequest {
  /** `describe` asks for the config of each file, and `lint` for its problems. */
  task: 'describe' | 'lint'
  /** Absolute. One that does not exist is linted as an empty file. */
  files: string[]
  /** To lint in place of what the disk holds. */
  text?: string
}

export interface LintedFile {
  file: string
  messages: Linter.LintMessage[]
}

export interface ProbeReply {
  /** Ignored files are left out. */
  files?: LintedFile[]
  configs?: EffectiveConfig[]
  error?: string
}

const format = process.argv[2] as ConfigFormat
setOldProblemsMode(process.argv[3] === 'skip' ? 'skip' : 'show')
let opening: Promise<OpenedEslint> | undefined

async function lint(files: string[], text?: string): Promise<LintedFile[]> {
  const oldEngine = openOldEngine(process.cwd())
  if (oldEngine) {
    const { results } = oldEngine.executeOnFiles(files.filter(file => !oldEngine.isPathIgnored(file)))
    return results.map(({ filePath, messages }) => ({ file: filePath, messages }))
  }
  opening ??= openEslint(process.cwd(), { format })
  const opened = await opening
  const linted: LintedFile[] = []
  for (const file of files) {
    if (await opened.eslint.isPathIgnored(file)) continue
    const result = await lintText(opened, process.cwd(), file, text ?? readText(file) ?? '')
    linted.push({ file, messages: result?.messages ?? [] })
  }
  return linted
}

async function answer({ task, files, text }: ProbeRequest): Promise<ProbeReply> {
  try {
    if (task === 'lint') return { files: await lint(files, text) }
    return { configs: await describeConfigs(process.cwd(), format, files) }
  } catch (error) {
    return { error: errorMessage(error) }
  }
}

process.on('message', (request: ProbeRequest) => {
  void answer(request).then(reply => process.send?.(reply))
})
