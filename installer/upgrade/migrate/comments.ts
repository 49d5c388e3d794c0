import { type Comment as AcornComment, tokenizer } from 'acorn'
import { Parser } from 'yaml'
import type { Span } from '../../../project/edit/list'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { walk } from '../../../project/edit/node'

interface Comment extends Span {
  /** As JavaScript. */
  code: string
  /** The start of the member that it speaks of. */
  anchor: number
}

function findYamlComments(token: unknown): Span[] {
  if (typeof token !== 'object' || token === null) return []
  const { type, offset = 0, source = '' } = token as { type?: string, offset?: number, source?: string }
  return type === 'comment' ? [{ start: offset, end: offset + source.length }] : Object.values(token).flatMap(findYamlComments)
}

function findCommentSpans({ language, text }: ConfigDocument): Span[] {
  if (language === 'yaml') return findYamlComments([...new Parser().parse(text)]).sort((first, second) => first.start - second.start)
  const found: AcornComment[] = []
  Array.from(tokenizer(text, { ecmaVersion: 'latest', allowHashBang: true, onComment: found }))
  return found
}

/** The comments of an old config. Each is handed out once, so what is left at the end can still be written. */
export class Comments {
  private left: Comment[]

  constructor(document: ConfigDocument) {
    const { text, language } = document
    const members = [...walk(document.root)].flatMap(([, node]) => node.members).sort((first, second) => first.start - second.start)
    this.left = findCommentSpans(document).map(({ start, end }) => {
      const line = text.lastIndexOf('\n', start) + 1
      const isOnLine = (offset: number): boolean => offset >= line && offset <= start
      const owner = members.find(member => isOnLine(member.start))
        ?? members.find(member => isOnLine(member.end))
        ?? members.find(member => member.start >= end)
      const written = text.slice(start, end).trimEnd()
      const code = language === 'yaml' ? `//${written.slice(1).replace(/[\u2028\u2029]/g, ' ')}` : written.replace(/\r?\n\s*/g, '\n ')
      return { start, end, code, anchor: owner?.start ?? text.length }
    })
  }

  /** Those about `span` and anything in it. */
  takeAbout({ start, end }: Span): string[] {
    return this.take(({ anchor }) => anchor >= start && anchor < end)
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
