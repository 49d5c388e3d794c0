import { html, type Html } from './html'

/** A row of the installer's table. */
export interface SupportedRelease {
  tested: string
  keeps: string
  needs: Record<string, string>
  shimmedOn?: string
  since?: { eslint: string, version: string }
}

export type VersionTable = Record<string, readonly SupportedRelease[]>

function renderRelease({ keeps, tested, needs, shimmedOn, since }: SupportedRelease): Html {
  const conditions = Object.entries(needs).map(([name, range]) => html`${name} <code>${range}</code>`)
  if (since) conditions.push(html`at least <code>${since.version}</code> on ESLint ${since.eslint}`)
  if (shimmedOn) conditions.push(html`@eslint/compat on ESLint ${shimmedOn}`)
  return html`<tr><td><code>${keeps}</code></td><td>${tested}</td>
<td><ul>${conditions.map(condition => html`<li>${condition}</li>`)}</ul></td></tr>`
}

function renderPackage(name: string, releases: readonly SupportedRelease[]): Html {
  const heading = html`<tr><th colspan="3" scope="rowgroup">${name}</th></tr>`
  return html`<tbody>${heading}${releases.map(renderRelease)}</tbody>`
}

export function renderVersions(table: VersionTable): Html {
  const headings = ['Supported', 'Tested', 'Needs'].map(text => html`<th scope="col">${text}</th>`)
  const packages = Object.entries(table).map(([name, releases]) => renderPackage(name, releases))
  return html`<h1>Supported versions</h1>
<p class="lead">The installer chooses from this table. It keeps a supported version that your
project has, and otherwise takes the newest set that fits.</p>
<table><thead><tr>${headings}</tr></thead>${packages}</table>`
}
