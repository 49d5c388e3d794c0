// Runs as a child process in the user's project, so that the freshly installed ESLint loads with
// nothing cached, under Yarn Plug'n'Play too, and can be stopped when time is up.
import type { Linter } from 'eslint'
import { errorMessage } from '../../project/errors'
import { type ConfigFormat, type OpenedEslint, openEslint } from '../../project/eslint'
import { readText } from '../../project/text'
import type { EffectiveConfig } from '../upgrade/context'
import { describeConfigs } from './describe-configs'

export interface ProbeRequest {
  /** `describe` asks for the config of each file, and `lint` for its problems. */
  task: 'describe' | 'lint'
  /** Absolute. One that does not exist is linted as an empty file. */
  files: string[]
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
let opening: Promise<OpenedEslint> | undefined

async function lint(files: string[]): Promise<LintedFile[]> {
  opening ??= openEslint(process.cwd(), { format })
  const { eslint } = await opening
  const linted: LintedFile[] = []
  for (const file of files) {
    if (await eslint.isPathIgnored(file)) continue
    const [result] = await eslint.lintText(readText(file) ?? '', { filePath: file })
    linted.push({ file, messages: result?.messages ?? [] })
  }
  return linted
}

async function answer({ task, files }: ProbeRequest): Promise<ProbeReply> {
  try {
    if (task === 'lint') return { files: await lint(files) }
    return { configs: await describeConfigs(process.cwd(), format, files) }
  } catch (error) {
    return { error: errorMessage(error) }
  }
}

process.on('message', (request: ProbeRequest) => {
  void answer(request).then(reply => process.send?.(reply))
})
