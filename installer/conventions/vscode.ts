import fs from 'node:fs'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { insertJson, setJson } from '../../project/edit/json'
import { asRecord, findNested, isRecord, parseJsonObject } from '../../project/json'
import type { ConventionContext } from './convention'

const PRINT_WIDTH = 80

function isSameSetting(current: unknown, wanted: unknown): boolean {
  // `true` is the older spelling of "explicit", and "always" includes it.
  if (wanted === 'explicit' && (current === true || current === 'always')) return true
  return isDeepStrictEqual(current, wanted)
}

/** A file of `.vscode`, to which things are only ever added. */
export class VscodeFile {
  private readonly file: string
  /** The settings that the user has set another way. */
  readonly kept = new Set<string>()

  constructor(name: string, private readonly context: ConventionContext) {
    this.file = path.join(context.root.hooks.root, '.vscode', name)
  }

  get data(): Record<string, unknown> {
    return parseJsonObject(this.context.draft.read(this.file) ?? '{}', this.file, { relaxed: true })
  }

  /** Sets a value that is not set yet. `inherited` is what the file says of it in a wider scope. */
  offer(keys: string[], value: unknown, inherited?: unknown): void {
    const { data } = this
    const parent = findNested(data, keys.slice(0, -1))
    const hasRoom = parent === undefined || isRecord(parent)
    const current = hasRoom ? findNested(data, keys) ?? inherited : parent
    if (current === undefined) this.edit(text => setJson(text, keys, value))
    else if (!isSameSetting(current, value)) this.kept.add(keys.at(-1) ?? '')
  }

  offerForLanguage(language: string, key: string, value: unknown): void {
    const { data } = this
    const forLanguage = Object.keys(data)
      .filter(name => name.includes(`[${language}]`))
      .map(name => asRecord(data[name])[key])
      .find(found => found !== undefined)
    this.offer([`[${language}]`, key], value, forLanguage ?? data[key])
  }

  /** Adds to a list what it lacks, in whatever case it is written. */
  extend(key: string, items: readonly string[]): void {
    for (const item of items) {
      const list = this.data[key] ?? []
      if (!Array.isArray(list)) {
        this.kept.add(key)
        return
      }
      const isListed = list.some(other => String(other).toLowerCase() === item.toLowerCase())
      if (!isListed) this.edit(text => insertJson(text, [key], list.length, item))
    }
  }

  private edit(change: (text: string) => string): void {
    const { draft } = this.context
    const text = change(draft.read(this.file) ?? '{}\n')
    draft.write(this.file, fs.existsSync(this.file) ? text : this.reprint(text))
  }

  /** Lays a new file out as Prettier does, with each list on one line where it fits. */
  private reprint(text: string): string {
    const { indent } = this.context.style
    return `${JSON.stringify(JSON.parse(text), null, indent === 'tab' ? '\t' : indent)}\n`
      .replace(/^(.*\[)\n([^]*?)\n[ \t]*(\],?)$/gm, (whole, open: string, items: string, close: string) => {
        const line = open + items.trim().replace(/\n\s*/g, ' ') + close
        return line.replaceAll('\t', '  ').length <= PRINT_WIDTH ? line : whole
      })
  }
}
