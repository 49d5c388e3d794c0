// What the worker has found in texts, so that one which comes back as an old text is not linted again.
import { createHash } from 'node:crypto'
import { readText } from '../../project/text'
import type { Message, Source } from '../linters/linter'
import type { Environment } from './inputs/environment'
import type { Fingerprint, SavedFingerprint } from './inputs/fingerprint'
import { writePrivately } from './records'

const FORMAT_VERSION = 1
/** In characters. A text with no problem takes about fifty. */
const MOST_REMEMBERED = 2 * 1024 ** 2

/** The file has a line with the format's version and a checksum, and then this as JSON. */
interface Contents {
  /** A digest of the process and its environment. */
  process: string
  fingerprint: SavedFingerprint
  /** Each key with its messages as JSON. The one that was used longest ago comes first. */
  entries: [string, string][]
}

/** One text as a linter saw it, with all of its rules or with some. */
export interface Lint {
  linter: string
  source: Source
  rules?: string[]
}

const digest = (text: string): string => createHash('sha256').update(text).digest('base64')
const makeHeader = (body: string): string => `${FORMAT_VERSION} ${digest(body)}\n`

function makeKey({ linter, source: { path, encoding, text }, rules }: Lint): string {
  return digest(JSON.stringify([linter, path, encoding, rules?.toSorted(), text]))
}

/** Undefined for a file that is missing, damaged or of another format. */
function readContents(file: string): Contents | undefined {
  try {
    const text = readText(file) ?? ''
    const body = text.slice(text.indexOf('\n') + 1)
    return text.startsWith(makeHeader(body)) ? JSON.parse(body) as Contents : undefined
  } catch {
    return undefined
  }
}

/**
 * It passes from one worker to the next through a file, with the fingerprint of every worker that
 * has added to it. Once that no longer holds, all is forgotten.
 */
export class Memory {
  private entries = new Map<string, string>()
  private origin?: Omit<Contents, 'entries'>
  /** What this check has found. It is kept only if the check ends well. */
  private readonly found = new Map<string, string>()
  private isVerified = false

  constructor(
    private readonly file: string,
    private readonly fingerprint: Fingerprint,
    private readonly environment: Environment,
    private readonly identity: string,
  ) {
    const contents = readContents(file)
    if (!contents) return
    const { entries, ...origin } = contents
    this.entries = new Map(entries)
    this.origin = origin
  }

  /** The messages of the same lint, or of one with every rule. */
  recall(lint: Lint): Message[] | undefined {
    if (!this.isVerified) this.verify()
    for (const rules of [undefined, lint.rules]) {
      const key = makeKey({ ...lint, rules })
      const messages = this.entries.get(key)
      if (messages === undefined) continue
      this.putLast(key, messages)
      return JSON.parse(messages) as Message[]
    }
    return undefined
  }

  remember(lint: Lint, messages: Message[]): void {
    // A parser may fail for a reason that is not in the text.
    if (messages.some(({ fatal }) => fatal)) return
    const json = JSON.stringify(messages.map(message => ({ ...message, suggestions: undefined })))
    if (json.length < MOST_REMEMBERED / 2) this.found.set(makeKey(lint), json)
  }

  /** Call it once the fingerprint has all that the check used. */
  endCheck(): void {
    if (this.found.size > 0) {
      this.verify()
      this.keepFound()
      const fingerprint = this.fingerprint.save(this.origin?.fingerprint)
      this.origin = { process: this.describeProcess(), fingerprint }
      this.write({ ...this.origin, entries: [...this.entries] })
    }
    this.isVerified = false
  }

  private describeProcess(): string {
    const variables = this.environment.describe(name => this.fingerprint.configs.mentions(name))
    return digest(this.identity + variables)
  }

  private verify(): void {
    const { origin, fingerprint } = this
    this.isVerified = true
    if (origin?.process === this.describeProcess() && fingerprint.agreesWith(origin.fingerprint)) return
    this.origin = undefined
    this.entries.clear()
  }

  private putLast(key: string, messages: string): void {
    this.entries.delete(key)
    this.entries.set(key, messages)
  }

  private keepFound(): void {
    for (const [key, messages] of this.found) this.putLast(key, messages)
    this.found.clear()
    let size = 0
    for (const [key, messages] of [...this.entries].reverse()) {
      size += key.length + messages.length
      if (size > MOST_REMEMBERED) this.entries.delete(key)
    }
  }

  private write(contents: Contents): void {
    const body = JSON.stringify(contents)
    try {
      writePrivately(this.file, makeHeader(body) + body)
    } catch {
      // On a disk that is full or read-only, the next worker only has more to do.
    }
  }
}
