// Reads as much of a Dockerfile as it takes to follow files into an image.

export interface Instruction {
  /** In upper case. */
  verb: string
  /** As written, such as `--chown=node`. */
  flags: string[]
  /** What follows the flags, on one line, and then the lines of any here-document. */
  body: string
  /** Offsets in the text. `end` is before the line break. */
  start: number
  end: number
}

interface Line {
  text: string
  start: number
}

const HERE_DOCUMENT = /(?:^|\s)\d*<<-?(["']?)([A-Za-z_]\w*)\1/g

function isBlank({ text }: Line): boolean {
  return /^\s*(?:#|$)/.test(text)
}

function splitLines(text: string): Line[] {
  return [...text.matchAll(/^.*/gm)].map(match => ({ text: match[0], start: match.index }))
}

/** Takes the lines of the next instruction off `lines`. Comments may stand between them. */
function takeContinued(lines: Line[], continuation: RegExp): Line[] {
  const taken: Line[] = []
  for (let line = lines.shift(); line; line = lines.shift()) {
    if (isBlank(line)) continue
    taken.push(line)
    if (!continuation.test(line.text)) break
  }
  return taken
}

function takeHereDocuments(lines: Line[], header: string): Line[] {
  return [...header.matchAll(HERE_DOCUMENT)].flatMap(([, , name]) => (
    lines.splice(0, lines.findIndex(({ text }) => text.trim() === name) + 1)
  ))
}

export function parseDockerfile(text: string): Instruction[] {
  const continuation = /^#\s*escape\s*=\s*`/im.test(text) ? /`[ \t]*$/ : /\\[ \t]*$/
  const lines = splitLines(text)
  const instructions: Instruction[] = []
  for (let own = takeContinued(lines, continuation); own[0]; own = takeContinued(lines, continuation)) {
    const header = own.map(line => line.text.replace(continuation, '')).join('')
    const documents = takeHereDocuments(lines, header)
    const [, verb = '', flags = '', rest = ''] = /^\s*(\S+)((?:\s+--\S+)*)\s*(.*)/.exec(header) ?? []
    const last = documents.at(-1) ?? own.at(-1) ?? own[0]
    instructions.push({
      verb: verb.toUpperCase(),
      flags: flags.match(/\S+/g) ?? [],
      body: [rest, ...documents.map(line => line.text)].join('\n'),
      start: own[0].start,
      end: last.start + last.text.length,
    })
  }
  return instructions
}

function parseJsonForm(body: string): string[] | undefined {
  try {
    const value: unknown = JSON.parse(body)
    return Array.isArray(value) ? value.map(String) : undefined
  } catch {
    return undefined
  }
}

/** The arguments, in either the JSON form or the plain one. */
export function listWords({ body }: Instruction): string[] {
  return parseJsonForm(body) ?? body.match(/\S+/g)?.map(word => word.replace(/["']/g, '')) ?? []
}

/** The shell text of a `RUN`. */
export function readScript({ body }: Instruction): string {
  return parseJsonForm(body)?.join(' ') ?? body
}

export function findFlag({ flags }: Instruction, name: string): string | undefined {
  return flags.find(flag => flag === `--${name}` || flag.startsWith(`--${name}=`))
}
