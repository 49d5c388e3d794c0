import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { OWN_ROOT, ownVersion } from '../../project/own-package'
import { PERIODS } from '../summary'
import type { PageData, SavedReport } from './page-data'
import { periodName } from './wording'

export interface Page {
  html: string
  contentSecurityPolicy: string
}

/** As scripts/dashboard.mjs saved them, each ready to be written into the page. */
type Assets = Record<'script' | 'style' | 'logo' | 'licences', string>

const ASSETS_FILE = path.join(OWN_ROOT, 'dist/stats/dashboard/assets.json')

const hashSource = (source: string): string => createHash('sha256').update(source).digest('base64')

function renderPage(data: PageData): Page {
  const { script, style, logo, licences } = JSON.parse(fs.readFileSync(ASSETS_FILE, 'utf8')) as Assets
  const policy = [
    'default-src \'none\'',
    `script-src 'sha256-${hashSource(script)}'`,
    `style-src 'sha256-${hashSource(style)}'`,
    'img-src data:',
    'base-uri \'none\'',
    'form-action \'none\'',
    ...data.report ? [] : ['connect-src \'self\''],
  ].join('; ')
  const periodOptions = PERIODS.map(period => `<option value="${period}">${periodName(period)}</option>`)
  const packedData = gzipSync(JSON.stringify(data)).toString('base64')
  const html = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>stratalint statistics</title>
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(logo)}"><style>${style}</style></head>
<body><header class="masthead"><div><span class="brand">${logo} stratalint <small>${ownVersion()}</small></span>
<button id="theme" type="button" aria-pressed="false">Dark theme</button></div></header>
<main><div class="heading"><div><h1 tabindex="-1">Statistics</h1>
<p id="status" class="lead" role="status">Loading…</p></div>
<div id="choices"><div><label for="project">Project</label><select id="project"></select></div>
<div><label for="period">Period</label><select id="period">
${periodOptions.join('')}</select></div></div></div>
<noscript>This page needs JavaScript.
<code>stratalint report</code> prints its main figures in a terminal.</noscript>
<div id="board" aria-busy="true"></div></main>
<script id="data" type="application/gzip">${packedData}</script>
<!--\n${licences}\n-->
<script>${script}</script></body></html>
`
  // A browser takes frame-ancestors from a header only.
  return { html, contentSecurityPolicy: `${policy}; frame-ancestors 'none'` }
}

/** The page that asks `api/summary`, beside its own address, for its data. */
export function livePage(reasons: Record<string, string>): Page {
  return renderPage({ reasons })
}

/** One file that loads nothing. It holds the reasons of the rules that it names. */
export function reportPage(report: SavedReport, reasons: Record<string, string>): string {
  const rows = Object.values(report.periods)
    .flatMap(period => period.figures)
    .flatMap(([, figures]) => [...figures.brokenRules, ...figures.overrides, ...figures.debt])
  const named = new Set(rows.map(row => row.rule))
  const needed = Object.entries(reasons).filter(([rule]) => named.has(rule))
  return renderPage({ report, reasons: Object.fromEntries(needed) }).html
}
