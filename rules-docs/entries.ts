import fs from 'node:fs'
import path from 'node:path'
import { isFileOfKind } from '../configs/extensions'
import { isLayerName, type LayerName } from '../configs/layer-names'
import { OWN_ROOT } from '../project/own-package'

export interface Example {
  /** What it is linted as. */
  file: string
  code: string
  /** For a rule that reports nothing itself: other rules report this code only when it is off. */
  isWithoutRule?: boolean
}

/** What is written by hand about one rule. The rest comes from the layers and the plugins. */
export interface Entry {
  rule: string
  /** Only for the second entry of a rule, where this layer gives it other options. */
  layer?: LayerName
  /** The title of its file. */
  topic: string
  /** Plain text, with `code` in backticks. */
  reason: string
  /** Undefined for a rule that is left off. */
  examples?: { bad: Example, good: Example }
}

const TOPICS = path.join(OWN_ROOT, 'rules-docs/topics')
const HEADING = /^(\S+)(?: \((\S+)\))?$/
const FENCED = /^```(\w+) (bad|without|good)(?: (\S+))?\n([^]*?)^```$/gm
const FENCE_ORDERS = ['', 'bad,good', 'without,good']

interface Fence {
  kind: string
  example: Example
}

function parseFence([, language, kind = '', name, text = '']: RegExpExecArray): Fence {
  const stem = isFileOfKind(`example.${language}`, 'component') ? 'UserCard' : 'example'
  const defaultFile = `src/${stem}.${language}`
  // A final newline, or space before one, cannot be seen in a review, so two marks stand for them.
  const code = text.replaceAll('·', ' ').replace(/∎\n$/, '')
  const example: Example = { file: name ?? defaultFile, code }
  if (kind === 'without') example.isWithoutRule = true
  return { kind, example }
}

function parseEntry(section: string, topic: string, source: string): Entry {
  const [heading = '', ...lines] = section.split('\n')
  const [, rule, layer] = HEADING.exec(heading) ?? []
  const body = lines.join('\n')
  const fences = [...body.matchAll(FENCED)].map(parseFence)
  const reason = body.replace(FENCED, '').trim().replace(/\s+/g, ' ')

  const hasExamplesInOrder = FENCE_ORDERS.includes(fences.map(({ kind }) => kind).join())
  const hasReason = reason !== '' && !reason.includes('```')
  if (!rule || !hasExamplesInOrder || !hasReason || (layer !== undefined && !isLayerName(layer))) {
    const shape = 'a rule\'s name, then a reason, then a bad and a good example'
    throw new Error(`${source}: "${heading}" must be ${shape}.`)
  }

  const [bad, good] = fences
  const examples = bad && good && { bad: bad.example, good: good.example }
  return { rule, layer, topic, reason, examples }
}

export function parseTopic(text: string, source: string): Entry[] {
  const [head = '', ...sections] = text.replaceAll('\r\n', '\n').split(/^## /m)
  const topic = /^# (.+)/.exec(head)?.[1]
  if (!topic) throw new Error(`${source} must start with a title.`)
  return sections.map(section => parseEntry(section, topic, source))
}

/** From the Markdown in a checkout. An installed package has only what the build makes of it. */
export function readEntries(): Entry[] {
  return fs.readdirSync(TOPICS).sort().flatMap((name) => {
    const text = fs.readFileSync(path.join(TOPICS, name), 'utf8')
    return parseTopic(text, name)
  })
}
