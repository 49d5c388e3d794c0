const svelte = (script, markup = '', attributes = '') => (
  `<script${attributes}>\n${script.replace(/^(?=.)/gm, '  ')}\n</script>\n${markup && `\n${markup}\n`}`
)
const astro = (frontmatter, markup) => `---\n${frontmatter}\n---\n\n${markup}\n`

/** Each case is `[source, ...the rules that it breaks]`. These work from Svelte 3 on. */
export const CLASSIC_SVELTE = {
  'Classic.svelte': [`<script context="module">
  export const LIMIT = 3
</script>

${svelte(`import Row from './Row.svelte'
import { fade } from 'svelte/transition'
import { user } from './stores.js'

export let title
export let items = []
let input
let query

$: shown = items.filter(item => item.includes(query))
$: title, query, input?.focus()
$: if (shown.length > LIMIT) {
  $user = null
}

function add() {
  items.push($$props.fallback)
  items = items
}`, `<input bind:this={input} bind:value={query} on:change={add} class="a {title ? 'b' : 'c'}" />
{#each items as item, index (item)}
  {@const label = \`\${index}. \${item}\`}
  <input bind:value={item} on:blur={() => (item = item.trim())} />
  <Row {label} let:open><p transition:fade>{open}</p></Row>
{/each}
{#await $user then { id }}{id}{:catch error}{error.message}{/await}
<pre>a   b ,c\u00A0d \n\n\n\n     e</pre>

<style>
  p   { margin:0 ;color : red }
</style>`)}`],
  'Twice.svelte': [svelte('export let on', '{#if on}a{:else if on}b{/if}'), 'no-dupe-else-if-blocks'],
  'Script.svelte': [svelte('const unused = 1;', '<p>{window.a == 1}</p>'), 'eqeqeq', 'no-unused-vars', 'semi'],
  'Quiet.svelte': ['<!-- eslint-disable-next-line svelte/no-at-html-tags -->\n{@html document.title}\n'],
  'routes/+page.server.js': ['export const load = () => Buffer.from(process.env.KEY)\n'],
}

export const RUNES = {
  'Runes.svelte': [svelte(`let { title, value = $bindable(), children, ...rest } = $props()
let todos = $state([])
let left = $derived(todos.length)
let canvas

$effect(() => {
  title
  value = canvas.width
})`, `{#snippet row(todo)}
  <li>{todo.text}</li>
{/snippet}

<canvas bind:this={canvas} {...rest}></canvas>
<button
  onclick={() => {
    todos.push({ text: title })
  }}
>{left}</button>
{#each todos as todo}{@render row(todo)}{/each}
{@render children?.()}`)],
  'cart.svelte.js': ['let items = $state([])\nlet count = $derived(items.length)\n\nexport const read = () => count\n'],
  'no-runes.js': ['export const items = $state([])\n', 'no-undef'],
}

export const TYPED_SVELTE = {
  'Typed.svelte': [svelte(`import type { Snippet } from 'svelte'

interface Props {
  items: Item[]
  user: App.User
  row: Snippet<[Item]>
  onpick: (item: Item) => void
}

let { items, user, row, onpick }: Props = $props()`, `{#each items as item (item.id)}
  <button onclick={(event: MouseEvent) => onpick(item as Item, event, user)}>{@render row(item)}</button>
{/each}`, ' lang="ts" generics="Item extends { id: string }"')],
  'Loose.svelte': [svelte('const unused: any = 1', '', ' lang="ts"'), 'no-explicit-any', 'no-unused-vars'],
  'cart.svelte.ts': ['let items = $state<string[]>([])\n\nexport const read = (): number => items.length\n'],
}

export const ASTRO = {
  'pages/index.astro': [astro(`import Card from '../Card.astro'

interface Props {
  title: string
}

const { title } = Astro.props
if (!title) return Astro.redirect('/login')
const posts: string[] = await fetch(process.env.API!).then(response => response.json())`, `<!doctype html>
<!--note-->
<Card {title} class:list={['a', { b: title }]} data-kind='card' />
{posts.map(post => (
  <Fragment>
    <br>
    <p>{post}</p>
  </Fragment>
))}
<pre>a   b ,c\u00A0d \n\n\n\n     e</pre>
<script type="application/ld+json">{"a": 1}</script>
<script>document.title = 'Shop'</script>
<script define:vars={{ title }}>
  document.title = title
</script>

<style>
  p   { margin:0 ;color : red }
</style>`)],
  'Broken.astro': [
    astro('const first = 1;\nconst unused = first', '<p set:text={Astro.props.a == 1}>b</p>'),
    'eqeqeq', 'no-conflict-set-directives', 'no-unused-vars', 'semi',
  ],
  'Client.astro': [
    '<script>\n  const side: number = window.innerWidth\n  if (side === NaN) document.title = \'\'\n</script>\n',
    'use-isnan',
  ],
}
