import { LAYERS, withIncludedLayers } from '../../configs/catalog'
import { type Tier, TIERS } from '../../configs/layer'
import { LAYER_NAMES, type LayerName } from '../../configs/layer-names'
import { OWN_NAME } from '../../project/own-package'
import { html, type Html } from './html'

/** What the installer knows of a layer. */
export interface LayerNeeds {
  packages: readonly string[]
  /** The layers that cannot share a folder with it. */
  clashes: readonly LayerName[]
}

const FORMATS = [
  {
    format: 'flat',
    title: 'Flat config',
    note: 'For ESLint 9.22 and later. On an older one, init spreads the layers into an array.',
  },
  { format: 'eslintrc', title: 'eslintrc', note: 'For ESLint 8.57, and 9 in eslintrc mode.' },
]

function renderChoice(layer: LayerName, { packages, clashes }: LayerNeeds): Html {
  const included = withIncludedLayers([layer]).filter(other => other !== layer)
  const state = layer === 'base' && 'checked disabled'
  return html`<label class="choice"><input type="checkbox" value="${layer}" ${state}
 data-includes="${included.join(' ')}" data-packages="${packages.join(' ')}"
 data-clashes="${clashes.join(' ')}">
<span><b>${layer}</b><small>${LAYERS[layer].summary}</small></span></label>`
}

function renderTier(tier: Tier, needs: Record<LayerName, LayerNeeds>): Html {
  const layers = LAYER_NAMES.filter(layer => LAYERS[layer].tier === tier)
  return html`<fieldset>
<legend>${tier}</legend><div>${layers.map(layer => renderChoice(layer, needs[layer]))}</div>
</fieldset>`
}

function renderCopyable(id: string, caption: string, label: string): Html {
  return html`<figure><figcaption><span id="${id}-caption">${caption}</span>
<button type="button" data-copies="${id}" aria-label="Copy ${label}"
 aria-live="polite">Copy</button></figcaption>
<pre class="code plain"><code id="${id}"></code></pre></figure>`
}

function renderFormat({ format, title, note }: (typeof FORMATS)[number]): Html {
  const config = renderCopyable(`${format}-config`, '', `the ${format} config`)
  const command = renderCopyable(`${format}-command`, 'Install', `the ${format} command`)
  return html`<section><h2>${title}</h2><p class="note">${note}</p>
${config}${command}
</section>`
}

export function renderLayers(needs: Record<LayerName, LayerNeeds>, version: string): Html {
  const tiers = TIERS.map(tier => renderTier(tier, needs))
  return html`<h1>Pick your layers</h1>
<p class="lead">See the config that <code>stratalint init</code> writes for them.
Without <code>--layers</code>, it finds them itself.</p>
<form id="picker" autocomplete="off" data-tarball="${OWN_NAME}-${version}.tgz">${tiers}</form>
<p id="stack" role="status"></p>
<div class="pair">${FORMATS.map(renderFormat)}</div>
<p class="note">The package is on no registry: <code>npm pack</code> in a clone makes the tarball
that these commands name. For these layers, <code>init</code> adds ESLint and
<span id="packages"></span>, each in a <a href="#versions">version that fits</a>.</p>`
}
