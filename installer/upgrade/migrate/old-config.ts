import path from 'node:path'
import { type ConfigDocument, openConfig } from '../../../project/edit/config-document'
import { toData, type Member, type SyntaxNode } from '../../../project/edit/node'
import { Comments } from './comments'
import { addComments } from './output'
import { type Move, Program } from './program'

export type Fields = Map<string, Member>

/** An eslintrc file of any language, read as parts that can be written again as JavaScript. */
export class OldConfig {
  readonly document: ConfigDocument
  readonly comments: Comments
  readonly fields: Fields
  private readonly program?: Program
  private readonly readAt: number[] = []

  constructor(readonly file: string, text: string, private readonly move: Move) {
    this.document = openConfig(file, text)
    this.comments = new Comments(this.document)
    if (this.document.language === 'javascript') this.program = new Program(this.document, move)
    const { root } = this.document
    const isWrapped = /^(?:defineConfig|Object\.freeze)$/.test(root.callee ?? '')
    const exported = (isWrapped ? root.members[0]?.value : undefined) ?? root
    this.fields = this.requireFields(exported, 'the config')
  }

  get dir(): string {
    return path.dirname(this.file)
  }

  refuse(where: { start: number }, why: string, wayOut = 'Write it out'): never {
    return this.document.refuse(where, `${why}. ${wayOut} and run the command again`)
  }

  /** The properties of an object and of the literals spread into it. Undefined if computed. */
  readFields(node: SyntaxNode | undefined): Fields | undefined {
    if (!node || node.literal === null) return new Map()
    if (node.kind !== 'object') return undefined
    const fields: Fields = new Map()
    for (const member of this.inMergeOrder(node)) {
      if (!member.isSpread) {
        fields.set(String(member.key), member)
        continue
      }
      const inner = this.readFields(member.value)
      if (!inner) return undefined
      for (const [key, field] of inner) fields.set(key, field)
    }
    this.readAt.push(node.start)
    return fields
  }

  requireFields(node: SyntaxNode, what: string): Fields {
    const members = node.kind === 'object' ? node.members : []
    const computedSpread = members.find(member => member.isSpread && !this.readFields(member.value))
    const why = `computes ${what}, so it cannot be moved to flat config`
    return this.readFields(node) ?? this.refuse(computedSpread ?? node, why)
  }

  /** The items of a field that takes one value or a list. A computed list is one item. */
  readItems(member: Member | undefined): Member[] {
    if (!member || member.value.literal === null) return []
    if (member.value.kind !== 'array') return [member]
    this.readAt.push(member.value.start)
    return member.value.members.flatMap(item => (item.isSpread ? this.readItems(item) : [item]))
  }

  readStrings(member: Member | undefined): string[] {
    return this.readItems(member).map((item) => {
      const text = toData(item.value)
      if (typeof text === 'string') return text
      const why = `computes ${member?.key}, whose patterns mean something else in flat config`
      return this.refuse(item, why)
    })
  }

  /** The value as JavaScript, with the comments in it. */
  code(member: Member): string {
    if (!this.program) return this.print(member.value)
    const { keySpan, end } = member
    const isShorthand = keySpan?.end === end
    if (isShorthand) return this.program.slice(member).replace(/^.*: /, '')
    const from = keySpan?.end ?? member.start
    const lead = /^(?:\s*:\s*|\.{3})?/.exec(this.document.text.slice(from))?.[0] ?? ''
    const span = { start: from + lead.length, end }
    this.comments.takeInside(span)
    return this.program.slice(span)
  }

  /** A computed item of a list, as code that stands for all its values. */
  spread(item: Member): string {
    if (item.value.callee === 'require.resolve') return this.code(item)
    return item.isSpread ? `...${this.code(item)}` : `...[${this.code(item)}].flat()`
  }

  /** The property, under the comments about it. */
  property(member: Member, key = String(member.key)): string {
    return this.withComments(member, this.move.out.property(key, this.code(member)))
  }

  withComments(member: Member | undefined, code: string): string {
    return addComments(this.comments.takeAbout(member), code)
  }

  /** What has to stand above the exported list, given the code that is `used` there. */
  printPrelude(used: string): string {
    if (!this.program) return this.comments.takeInside({ start: 0, end: Infinity }).join('\n')
    this.program.assertUnchanged(this.readAt)
    return this.program.printPrelude(used, span => this.comments.takeInside(span))
  }

  /** In YAML a key wins over a merged one wherever it stands. */
  private inMergeOrder({ members }: SyntaxNode): Member[] {
    if (this.program) return members
    const merged = members.filter(({ isSpread }) => isSpread)
    return [...merged, ...members.filter(({ isSpread }) => !isSpread)]
  }

  private print(node: SyntaxNode): string {
    const { out } = this.move
    if (node.kind === 'array') {
      return out.array(node.members.map(item => this.withComments(item, this.print(item.value))))
    }
    if (node.kind === 'object') {
      const members = [...this.requireFields(node, 'a merge').values()]
      return out.object(members.map(member => this.property(member)))
    }
    return typeof node.literal === 'string' ? out.string(node.literal) : String(node.literal)
  }
}
