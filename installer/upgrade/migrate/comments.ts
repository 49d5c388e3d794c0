import { type Comment as AcornComment, tokenizer } from 'acorn'
import { Parser } from 'yaml'
import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Span } from '../../../project/edit/list'
import { walk } from '../../../project/edit/node'

interface Comment extends Span {
  /** As JavaScript. */
  code: string
  /** The start of the member that it speaks of. */
  anchor: number
}

interface YamlToken {
  type?: string
  offset?: number
  source?: string
}

function compareStarts(first: Span, second: Span): number {
  return first.start - second.start
}

function findYamlComments(token: unknown): Span[] {
  if (typeof token !== 'object' || token === null) return []
  const { type, offset = 0, source = '' } = token as YamlToken
  if (type === 'comment') return [{ start: offset, end: offset + source.length }]
  return Object.values(token).flatMap(findYamlComments)
}

function findCommentSpans({ language, text }: ConfigDocument): Span[] {
  if (language === 'yaml') {
    return findYamlComments([...new Parser().parse(text)]).sort(compareStarts)
  }
  const found: AcornComment[] = []
  Array.from(tokenizer(text, { ecmaVersion: 'latest', allowHashBang: true, onComment: found }))
  return found
}

/** The member on the line of a comment, or else the next one. */
function findOwner(comment: Span, members: Span[], text: string): Span | undefined {
  const lineStart = text.lastIndexOf('\n', comment.start) + 1
  const isOnLine = (offset: number): boolean => offset >= lineStart && offset <= comment.start
  return members.find(member => isOnLine(member.start))
    ?? members.find(member => isOnLine(member.end))
    ?? members.find(member => member.start >= comment.end)
}

/** A `#` comment as JavaScript, in which more characters end a line. */
export function toLineComment(hashComment: string): string {
  return `//${hashComment.slice(1).replace(/[\r\u2028\u2029]/g, ' ')}`
}

/** The comments of an old config. Each is handed out once, so the rest can be written last. */
export class Comments {
  private left: Comment[]

  constructor(document: ConfigDocument) {
    const { text, language } = document
    const members = [...walk(document.root)].flatMap(([, node]) => node.members).sort(compareStarts)
    this.left = findCommentSpans(document).map(({ start, end }) => {
      const written = text.slice(start, end).trimEnd()
      const code = language === 'yaml'
        ? toLineComment(written)
        : written.replace(/\r?\n\s*/g, '\n ')
      const anchor = findOwner({ start, end }, members, text)?.start ?? text.length
      return { start, end, code, anchor }
    })
  }

  /** Those about `span` and anything in it. */
  takeAbout(span: Span | undefined): string[] {
    return span ? this.take(({ anchor }) => anchor >= span.start && anchor < span.end) : []
  }

  /** Those about `span` itself, and not about anything in it. */
  takeAbove(span: Span | undefined): string[] {
    return this.take(({ anchor }) => anchor === span?.start)
  }

  /** Those that are written inside `span`. */
  takeInside({ start, end }: Span): string[] {
    return this.take(comment => comment.start >= start && comment.end <= end)
  }

  private take(isWanted: (comment: Comment) => boolean): string[] {
    const taken = this.left.filter(isWanted)
    this.left = this.left.filter(comment => !isWanted(comment))
    return taken.map(({ code }) => code)
  }
}
