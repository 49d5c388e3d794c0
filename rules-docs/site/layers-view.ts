import { withIncludedLayers } from '../../configs/catalog'
import { LAYER_NAMES, type LayerName } from '../../configs/layer-names'
import { OWN_NAME } from '../../project/own-package'
import { html, type Html } from './html'

/** What the installer knows of a layer. */
export interface LayerNeeds {
  packages: readonly string[]
  /** The layers that cannot share a folder with it. */
  clashes: readonly LayerName[]
}

const ABOUT: Record<LayerName, [tier: string, purpose: string]> = {
  base: ['Base', 'Bugs, conventions and formatting'],
  browser: ['Framework', 'Browser and worker globals'],
  node: ['Framework', 'Modules and Node APIs'],
  react: ['Framework', 'JSX bugs and the rules of hooks'],
  'react-native': ['Framework', 'Style sheets and raw text'],
  vue: ['Framework', 'Vue 3 components'],
  vue2: ['Framework', 'Vue 2 components'],
  electron: ['Framework', 'Node and browser together'],
  miniprogram: ['Framework', 'WeChat mini programs'],
  typescript: ['TypeScript', 'TypeScript files'],
  'typescript-react': ['TypeScript', 'Goes with react'],
  'typescript-vue': ['TypeScript', 'Goes with vue or vue2'],
  'typescript-checked': ['TypeScript', 'Rules that need types'],
  test: ['Adaptation', 'Jest, Vitest, Mocha and Cypress files'],
  strict: ['Adaptation', 'Opinions that ordinary code breaks'],
  html: ['Adaptation', 'Markup and inline scripts'],
  prettier: ['Adaptation', 'Leaves formatting to Prettier'],
}

const FORMATS = [
  { format: 'flat', title: 'Flat config', note: 'For ESLint 9.22 and later. On an older one, init spreads the layers into an array.' },
  { format: 'eslintrc', title: 'eslintrc', note: 'For ESLint 8.57, and 9 in eslintrc mode.' },
]

function choice(layer: LayerName, { packages, clashes }: LayerNeeds): Html {
  const brings = withIncludedLayers([layer]).filter(other => other !== layer)
  return html`<label class="choice"><input type="checkbox" value="${layer}" ${layer === 'base' && 'checked disabled'}
 data-brings="${brings.join(' ')}" data-packages="${packages.join(' ')}" data-clashes="${clashes.join(' ')}">
<span><b>${layer}</b><small>${ABOUT[layer][1]}</small></span></label>`
}

function copyable(id: string, caption: string, label: string): Html {
  return html`<figure><figcaption><span id="${id}-caption">${caption}</span>
<button type="button" data-copies="${id}" aria-label="Copy ${label}" aria-live="polite">Copy</button></figcaption>
<pre class="code plain"><code id="${id}"></code></pre></figure>`
}

export function layersView(needs: Record<LayerName, LayerNeeds>, version: string): Html {
  const tiers = [...new Set(LAYER_NAMES.map(layer => ABOUT[layer][0]))]
  return html`<h1>Pick your layers</h1>
<p class="lead">See the config that <code>stratalint init</code> writes for them. Without <code>--layers</code>, it finds them itself.</p>
<form id="picker" autocomplete="off" data-tarball="${OWN_NAME}-${version}.tgz">${tiers.map(tier => html`<fieldset>
<legend>${tier}</legend><div>${LAYER_NAMES.filter(layer => ABOUT[layer][0] === tier).map(layer => choice(layer, needs[layer]))}</div>
</fieldset>`)}</form>
<p id="stack" role="status"></p>
<div class="pair">${FORMATS.map(({ format, title, note }) => html`<section><h2>${title}</h2><p class="note">${note}</p>
${copyable(`${format}-config`, '', `the ${format} config`)}${copyable(`${format}-command`, 'Install', `the ${format} command`)}
</section>`)}</div>
<p class="note">The package is on no registry: <code>npm pack</code> in a clone makes the tarball that these commands name.
For these layers, <code>init</code> adds ESLint and <span id="packages"></span>, each in a <a href="#versions">version that fits</a>.</p>`
}
