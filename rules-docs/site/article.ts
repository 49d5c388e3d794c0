// Turns a page's Markdown into markup whose links work within the one file of the site.
import { Parser, Renderer, type Tokens } from 'marked'
import { highlightCode } from './code'
import { html, Html } from './html'
import type { ManualPage } from './manual'
import { type Heading, listHeadings, parseMarkdown, resolveLink } from './markdown'

/** What the site holds for a page to link to. */
export interface LinkTargets {
  files: ReadonlySet<string>
  images: ReadonlyMap<string, string>
  /** Their names, each of which is an address. */
  rules: ReadonlySet<string>
}

/** `CONTRIBUTING.md#tests` is `contributing/tests` in the site. */
export function makeId(file: string, anchor = ''): string {
  const page = file.replace(/\.md$/, '').toLowerCase()
  return anchor ? `${page}/${anchor}` : page
}

class ArticleRenderer extends Renderer {
  private isInLink = false

  constructor(
    private readonly file: string,
    private readonly headings: Heading[],
    private readonly targets: LinkTargets,
  ) {
    super()
  }

  override heading(token: Tokens.Heading): string {
    const id = makeId(this.file, this.headings.find(each => each.token === token)?.anchor)
    const link = html`<a href="#${id}">${this.renderLabel(token)}</a>`
    return html`<h${token.depth} id="${id}" tabindex="-1">${link}</h${token.depth}>`.markup
  }

  /** A link to a file that the site lacks, such as a source file, is left as its text. */
  override link(token: Tokens.Link): string {
    const label = this.renderLabel(token)
    if (token.href.startsWith('https://')) {
      return html`<a href="${token.href}" rel="noreferrer">${label}</a>`.markup
    }
    const target = resolveLink(token.href, this.file)
    if (!target || !this.targets.files.has(target.file)) return label.markup
    return html`<a href="#${makeId(target.file, target.anchor)}">${label}</a>`.markup
  }

  override image({ href, text }: Tokens.Image): string {
    const source = this.targets.images.get(resolveLink(href, this.file)?.file ?? '')
    return (source ? html`<img src="${source}" alt="${text}">` : html`${text}`).markup
  }

  override codespan({ text }: Tokens.Codespan): string {
    const code = html`<code>${text}</code>`
    // A plain word such as `strict` or `indent` is more often a layer or a setting than a rule.
    const isRule = /[-/]/.test(text) && this.targets.rules.has(text)
    return (isRule && !this.isInLink ? html`<a href="#${text}">${code}</a>` : code).markup
  }

  override code({ text, lang }: Tokens.Code): string {
    return html`<pre tabindex="0"><code>${highlightCode(text, lang)}</code></pre>\n`.markup
  }

  override table(token: Tokens.Table): string {
    return `<div class="wide" tabindex="0">${super.table(token)}</div>\n`
  }

  /** HTML is shown as text, but for the comments that mark a generated part. */
  override html({ text }: Tokens.HTML | Tokens.Tag): string {
    return html`${text.replace(/<!--[^]*?-->/g, '')}`.markup
  }

  /** After a tag such as `<kbd>`, marked would write the text as it is. */
  override text(token: Tokens.Text | Tokens.Escape): string {
    return super.text(token.type === 'text' ? { ...token, escaped: false } : token)
  }

  private renderLabel({ tokens }: Tokens.Link | Tokens.Heading): Html {
    const wasInLink = this.isInLink
    this.isInLink = true
    const label = new Html(this.parser.parseInline(tokens))
    this.isInLink = wasInLink
    return label
  }
}

export function renderArticle({ file, markdown }: ManualPage, targets: LinkTargets): Html {
  const tokens = parseMarkdown(markdown)
  const renderer = new ArticleRenderer(file, listHeadings(tokens), targets)
  return html`<article class="prose">${new Html(Parser.parse(tokens, { renderer }))}</article>`
}
