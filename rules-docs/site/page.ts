import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { LayerName } from '../../configs/layer-names'
import { OWN_ROOT, ownVersion } from '../../project/own-package'
import { type LinkTargets, makeId, renderArticle } from './article'
import type { LintedRule } from './findings'
import { html, Html } from './html'
import { type LayerNeeds, renderLayers } from './layers-view'
import type { Manual } from './manual'
import { renderManualPage } from './manual-view'
import { renderRules } from './rules-view'
import { type VersionTable, renderVersions } from './versions-view'

export interface SiteContent {
  rules: readonly LintedRule[]
  layers: Record<LayerName, LayerNeeds>
  versions: VersionTable
  manual: Manual
  /** The bundle of browser/. */
  script: string
}

interface View {
  id: string
  title: string
  /** The link of the masthead that it belongs to. */
  tab: string
  body: Html
}

const STYLE_SHEETS = ['theme.css', 'views.css', 'manual.css']
const LOGO = html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" aria-hidden="true">
<rect x="8" y="3" width="14" height="5" rx="2" fill="#f2b04c"/>
<rect x="5" y="9.5" width="17" height="5" rx="2" fill="#2fb5a3"/>
<rect x="2" y="16" width="20" height="5" rx="2" fill="#4f74e8"/></svg>`
const SEARCH = html`<form id="search" role="search">
<input type="search" role="combobox" aria-label="Search the manual and the rules"
 placeholder="Search the manual and the rules" aria-controls="results" aria-expanded="false"
 aria-autocomplete="list" aria-keyshortcuts="/" autocomplete="off" autocapitalize="off"
 spellcheck="false"><kbd aria-hidden="true">/</kbd>
<div id="found" hidden><p id="found-count" role="status"></p>
<div id="results" role="listbox" aria-label="Results" tabindex="-1"></div></div></form>`

/** The site opens on the first. */
function listViews({ manual, rules, layers, versions }: SiteContent): View[] {
  const { pages, changelog, images } = manual
  const targets: LinkTargets = {
    files: new Set([...pages, changelog].map(({ file }) => file)),
    images,
    rules: new Set(rules.map(({ rule }) => rule)),
  }
  const manualViews = pages.map(page => ({
    id: makeId(page.file),
    title: page.title,
    tab: 'Manual',
    body: renderManualPage(page, pages, targets),
  }))
  const others = [
    { id: 'rules', title: 'Rules', body: renderRules(rules) },
    { id: 'layers', title: 'Layers', body: renderLayers(layers, ownVersion()) },
    { id: 'versions', title: 'Versions', body: renderVersions(versions) },
    { id: 'changelog', title: 'Changelog', body: renderArticle(changelog, targets) },
  ]
  return [...manualViews, ...others.map(view => ({ ...view, tab: view.title }))]
}

function hashSource(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`
}

/** A browser reads every line ending as a newline before it checks the hash. */
function prepareInline(source: string): string {
  return source.replace(/\r\n?/g, '\n').replace(/<(?=\/script|!--)/gi, '\\x3C')
}

function readStyleSheets(): string {
  const folder = path.join(OWN_ROOT, 'rules-docs/site')
  return STYLE_SHEETS.map(name => fs.readFileSync(path.join(folder, name), 'utf8')).join('')
}

/** The whole site as one file, which loads nothing and may run nothing but its own script. */
export function renderSite(content: SiteContent): string {
  const version = ownVersion()
  const script = prepareInline(content.script)
  const style = prepareInline(readStyleSheets())
  const allowed = `script-src ${hashSource(script)}; style-src ${hashSource(style)}`
  const views = listViews(content)
  const links = views
    .filter(({ tab }, index) => tab !== views[index - 1]?.tab)
    .map(({ id, tab }) => html`<a href="#${id}">${tab}</a>`)
  const pages = views.map(({ id, title, tab, body }) => html`<div class="view" id="${id}"
 data-title="${title}" data-tab="${tab}" tabindex="-1">${body}</div>`)

  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; ${allowed}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>stratalint</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(LOGO.markup)}">
<style>${new Html(style)}</style></head>
<body><header class="masthead"><div>
<span class="brand">${LOGO} stratalint <small>${version}</small></span>
<nav aria-label="Pages">${links}</nav>
${SEARCH}
<button id="theme" type="button" aria-pressed="false">Dark theme</button>
</div></header>
<main>${pages}</main>
<script>${new Html(script)}</script></body></html>
`.markup
}
