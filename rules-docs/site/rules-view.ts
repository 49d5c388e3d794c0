import { LAYER_NAMES } from '../../configs/layer-names'
import type { LayerSetting } from '../settings'
import { codeBlock } from './code'
import type { LintedRule } from './findings'
import { html, type Html, prose } from './html'

const SEVERITIES = { error: 'Error', warn: 'Warning', off: 'Left off' }
const FIXES = { auto: 'Safe fix', unsafe: 'Unsafe fix', suggestion: 'Editor suggestion', none: 'By hand' }

function describeCaveats({ fix: { kind, caveats } }: LintedRule): Html | false {
  const lead = kind === 'safe' ? 'Some of its fixes need --fix-unsafe.' : 'Its fix needs --fix-unsafe.'
  return caveats.length > 0 && html`<p class="reason caveat"><b>${lead}</b> ${prose(caveats.join(' '))}</p>`
}

/** The layers that turn it on as this entry describes it, or for a rule that is left off, those that name it. */
function layersOf({ setting, settings }: LintedRule): string[] {
  const isAlike = ({ severity, options }: LayerSetting): boolean => (
    !setting || (severity !== 'off' && JSON.stringify(options) === JSON.stringify(setting.options))
  )
  return [...new Set(settings.filter(isAlike).map(({ layer }) => layer))]
}

function settingText({ severity, options }: LayerSetting): string {
  return JSON.stringify(options.length > 0 ? [severity, ...options] : severity, null, 1).replace(/\n\s*/g, ' ')
}

function examplesOf({ examples, findings }: LintedRule): Html | undefined {
  return examples && html`<div class="pair">
<figure class="bad"><figcaption><b>${examples.bad.isWithoutRule ? 'Without this rule' : 'Bad'}</b>
${examples.bad.file}</figcaption>${codeBlock(examples.bad, findings)}</figure>
<figure class="good"><figcaption><b>${examples.bad.isWithoutRule ? 'With it' : 'Good'}</b>
${examples.good.file}</figcaption>${codeBlock(examples.good)}</figure>
</div>`
}

function card(doc: LintedRule): Html {
  const { id, rule, standIn, reason, setting, settings, url } = doc
  const severity = setting?.severity ?? 'off'
  const layers = layersOf(doc)
  // Saved links filter by `auto`.
  const fix = doc.fix.kind === 'safe' ? 'auto' : doc.fix.kind
  return html`<article class="rule" id="${id}" tabindex="-1" data-names="${rule} ${standIn}"
 data-layer="${layers.join(' ')}" data-severity="${severity}" data-fix="${fix}">
<p class="outside">Your filters would hide this rule. It is shown because the link names it.</p>
<header><h3><a href="#${id}">${rule}</a></h3><ul class="tags">
<li class="${severity}">${SEVERITIES[severity]}</li>${layers.map(layer => html`<li>${layer}</li>`)}
${fix !== 'none' && html`<li class="${fix === 'unsafe' ? 'warn' : 'fix'}">${FIXES[fix]}</li>`}</ul></header>
<p class="reason">${prose(reason)}</p>
${describeCaveats(doc)}
${examplesOf(doc)}
<footer>${settings.length > 0 && html`<details><summary>Settings</summary><dl>${
  settings.map(each => html`<dt>${each.layer}</dt><dd><code>${settingText(each)}</code></dd>`)
}</dl>${standIn && html`<p>On versions that lack this rule, <code>${standIn}</code> does its job.</p>`}</details>`}
${url?.startsWith('https://') && html`<a href="${url}" rel="noreferrer" aria-label="Upstream docs of ${rule}">Upstream docs</a>`}
</footer></article>`
}

function select(name: string, label: string, options: [value: string, text: string][]): Html {
  return html`<div><label for="filter-${name}">${label}</label><select id="filter-${name}" name="${name}">
<option value="">Any</option>${options.map(([value, text]) => html`<option value="${value}">${text}</option>`)}</select></div>`
}

export function rulesView(rules: readonly LintedRule[]): Html {
  const topics = [...new Set(rules.map(({ topic }) => topic))]
  const layers = LAYER_NAMES.filter(layer => rules.some(doc => layersOf(doc).includes(layer)))
  return html`<h1>Every rule, and why</h1>
<p class="lead">Each rule has a reason and a pair of examples. The marks and messages come from ESLint, run on this very code.</p>
<form id="filters" role="search">
<div class="query"><label for="filter-q">Search</label>
<input id="filter-q" name="q" type="search" placeholder="A rule's name, or words from its reason" autocomplete="off"
 autocapitalize="off" spellcheck="false" aria-keyshortcuts="/"><kbd aria-hidden="true">/</kbd></div>
${select('layer', 'Layer', layers.map(layer => [layer, layer]))}
${select('severity', 'Severity', Object.entries(SEVERITIES))}
${select('fix', 'Fix', Object.entries(FIXES))}
</form>
<p class="tally"><span id="count" role="status"></span> <button id="clear" type="button" hidden>Clear filters</button></p>
<div class="columns"><nav id="topics" aria-label="Topics">${
  topics.map((topic, index) => html`<a href="#topic-${index}">${topic} <span></span></a>`)
}</nav><div>${topics.map((topic, index) => html`<section class="topic" id="topic-${index}" tabindex="-1"><h2>${topic}</h2>${
  rules.filter(doc => doc.topic === topic).map(card)
}</section>`)}
<p id="nothing" hidden>No rule matches. Try fewer words, or clear the filters.</p></div></div>`
}
