import { LAYER_NAMES } from '../../configs/layer-names'
import type { LayerSetting } from '../settings'
import { renderCode } from './code'
import type { LintedRule } from './findings'
import { html, type Html, renderProse } from './html'

const SEVERITIES = { error: 'Error', warn: 'Warning', off: 'Left off' }
const FIXES = {
  auto: 'Safe fix',
  unsafe: 'Unsafe fix',
  suggestion: 'Editor suggestion',
  none: 'By hand',
}

function renderCaveats({ fix: { kind, caveats } }: LintedRule): Html | undefined {
  if (caveats.length === 0) return undefined
  const lead = kind === 'safe' ? 'Some of its fixes need' : 'Its fix needs'
  const text = renderProse(caveats.join(' '))
  return html`<p class="reason caveat"><b>${lead} --fix-unsafe.</b> ${text}</p>`
}

/** The layers that turn it on as this entry describes. For a rule left off, those that name it. */
function listLayers({ setting, settings }: LintedRule): string[] {
  const isAlike = ({ severity, options }: LayerSetting): boolean => {
    if (!setting) return true
    return severity !== 'off' && JSON.stringify(options) === JSON.stringify(setting.options)
  }
  return [...new Set(settings.filter(isAlike).map(({ layer }) => layer))]
}

function formatSetting({ severity, options }: LayerSetting): string {
  const setting = options.length > 0 ? [severity, ...options] : severity
  return JSON.stringify(setting, null, 1).replace(/\n\s*/g, ' ')
}

function renderExamples({ examples, findings }: LintedRule): Html | undefined {
  if (!examples) return undefined
  const { bad, good } = examples
  return html`<div class="pair">
<figure class="bad"><figcaption><b>${bad.isWithoutRule ? 'Without this rule' : 'Bad'}</b>
${bad.file}</figcaption>${renderCode(bad, findings)}</figure>
<figure class="good"><figcaption><b>${bad.isWithoutRule ? 'With it' : 'Good'}</b>
${good.file}</figcaption>${renderCode(good)}</figure>
</div>`
}

function renderSettings({ settings, standIn }: LintedRule): Html | undefined {
  if (settings.length === 0) return undefined
  const rows = settings.map(setting => (
    html`<dt>${setting.layer}</dt><dd><code>${formatSetting(setting)}</code></dd>`
  ))
  const note = standIn
    && html`<p>On versions that lack this rule, <code>${standIn}</code> does its job.</p>`
  return html`<details><summary>Settings</summary><dl>${rows}</dl>${note}</details>`
}

function renderUpstreamLink({ rule, url }: LintedRule): Html | undefined {
  if (!url?.startsWith('https://')) return undefined
  const label = `Upstream docs of ${rule}`
  return html`<a href="${url}" rel="noreferrer" aria-label="${label}">Upstream docs</a>`
}

function renderCard(doc: LintedRule): Html {
  const { id, rule, standIn, reason } = doc
  const severity = doc.setting?.severity ?? 'off'
  const layers = listLayers(doc)
  const layerTags = layers.map(layer => html`<li>${layer}</li>`)
  // Saved links filter by `auto`.
  const fix = doc.fix.kind === 'safe' ? 'auto' : doc.fix.kind
  const fixClass = fix === 'unsafe' ? 'warn' : 'fix'
  const fixTag = fix !== 'none' && html`<li class="${fixClass}">${FIXES[fix]}</li>`

  return html`<article class="rule" id="${id}" tabindex="-1" data-names="${rule} ${standIn}"
 data-layer="${layers.join(' ')}" data-severity="${severity}" data-fix="${fix}">
<p class="outside">Your filters would hide this rule. It is shown because the link names it.</p>
<header><h3><a href="#${id}">${rule}</a></h3><ul class="tags">
<li class="${severity}">${SEVERITIES[severity]}</li>${layerTags}
${fixTag}</ul></header>
<p class="reason">${renderProse(reason)}</p>
${renderCaveats(doc)}
${renderExamples(doc)}
<footer>${renderSettings(doc)}
${renderUpstreamLink(doc)}
</footer></article>`
}

function renderFilter(name: string, label: string, choices: [value: string, text: string][]): Html {
  const id = `filter-${name}`
  const options = choices.map(([value, text]) => html`<option value="${value}">${text}</option>`)
  return html`<div><label for="${id}">${label}</label><select id="${id}" name="${name}">
<option value="">Any</option>${options}</select></div>`
}

export function renderRules(rules: readonly LintedRule[]): Html {
  const layers = LAYER_NAMES.filter(layer => rules.some(doc => listLayers(doc).includes(layer)))
  const topics = [...new Set(rules.map(({ topic }) => topic))]
  const links = topics.map((topic, index) => (
    html`<a href="#topic-${index}">${topic} <span></span></a>`
  ))
  const sections = topics.map((topic, index) => {
    const cards = rules.filter(doc => doc.topic === topic).map(renderCard)
    const content = html`<h2>${topic}</h2>${cards}`
    return html`<section class="topic" id="topic-${index}" tabindex="-1">${content}</section>`
  })

  return html`<h1>Every rule, and why</h1>
<p class="lead">Each rule has a reason and a pair of examples.
The marks and messages come from ESLint, run on this very code.</p>
<form id="filters" aria-label="Filter the rules">
<div class="query"><label for="filter-q">Filter</label>
<input id="filter-q" name="q" type="search" placeholder="A rule's name, or words from its reason"
 autocomplete="off" autocapitalize="off" spellcheck="false"></div>
${renderFilter('layer', 'Layer', layers.map(layer => [layer, layer]))}
${renderFilter('severity', 'Severity', Object.entries(SEVERITIES))}
${renderFilter('fix', 'Fix', Object.entries(FIXES))}
</form>
<p class="tally"><span id="count" role="status"></span>
<button id="clear" type="button" hidden>Clear filters</button></p>
<div class="columns"><nav id="topics" aria-label="Topics">${links}</nav><div>${sections}
<p id="nothing" hidden>No rule matches. Try fewer words, or clear the filters.</p></div></div>`
}
