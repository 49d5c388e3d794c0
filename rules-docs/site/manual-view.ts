import { type LinkTargets, makeId, renderArticle } from './article'
import { html, type Html } from './html'
import type { ManualPage } from './manual'
import { listHeadings, parseMarkdown } from './markdown'

/** The pages, with the sections of the current one. */
function renderContents(pages: readonly ManualPage[], current: ManualPage): Html {
  const sections = listHeadings(parseMarkdown(current.markdown))
    .filter(({ token }) => token.depth === 2)
    .map(({ text, anchor }) => html`<li><a href="#${makeId(current.file, anchor)}">${text}</a></li>`)
  const items = pages.map(({ file, title }) => {
    if (file !== current.file) return html`<li><a href="#${makeId(file)}">${title}</a></li>`
    return html`<li><a href="#${makeId(file)}" aria-current="page">${title}</a><ul>${sections}</ul></li>`
  })
  return html`<ul>${items}</ul>`
}

function renderNeighbour(page: ManualPage | undefined, rel: string, label: string): Html | undefined {
  return page && html`<a href="#${makeId(page.file)}" rel="${rel}"><small>${label}</small> ${page.title}</a>`
}

/** The contents follow the text, where a phone shows them. A wide window has them at the side. */
export function renderManualPage(
  page: ManualPage,
  pages: readonly ManualPage[],
  targets: LinkTargets,
): Html {
  const index = pages.indexOf(page)
  const contentsId = `${makeId(page.file)}:contents`
  return html`<div class="manual"><div>
<a class="to-contents" href="#${contentsId}">Contents</a>
${renderArticle(page, targets)}
<p class="neighbours">${renderNeighbour(pages[index - 1], 'prev', 'Previous')}
${renderNeighbour(pages[index + 1], 'next', 'Next')}</p></div>
<nav class="contents" id="${contentsId}" tabindex="-1" aria-label="Contents">
${renderContents(pages, page)}</nav></div>`
}
