import { seededRandom } from '../test/support/seeded-random.mjs'

const NOUNS = ['Order', 'Invoice', 'Ticket', 'Member', 'Parcel', 'Device', 'Report', 'Course']
const FIELDS = ['amount', 'weight', 'score', 'priority', 'quantity']

export const SHARED = `export interface Page<T> {
  items: T[]
  total: number
}

export async function fetchPage<T>(url: string, signal?: AbortSignal): Promise<Page<T>> {
  const response = await fetch(url, { signal })
  if (!response.ok) throw new Error(response.statusText)
  return await response.json() as Page<T>
}

export function sortBy<T>(items: readonly T[], key: (item: T) => number): T[] {
  return [...items].sort((a, b) => key(a) - key(b))
}
`

function tsx({ index, noun, field, child, size, extra }) {
  return `import type { ReactNode } from 'react'
import { useCallback, useEffect, useMemo, useState } from 'react'
import { fetchPage, sortBy } from './shared'
${child === undefined ? '' : `import { List${child} } from './List${child}'\n`}
export interface ${noun} {
  id: string
  title: string
  ${field}: number
}

interface Props<T extends ${noun}> {
  url: string
  renderItem?: (item: T) => ReactNode
  onSelect?: (item: T) => void
}

const PAGE_SIZE = ${size}

function use${noun}s<T>(url: string) {
  const [items, setItems] = useState<T[]>([])
  const [failure, setFailure] = useState<string>()

  useEffect(() => {
    const controller = new AbortController()
    fetchPage<T>(url, controller.signal)
      .then(page => setItems(page.items))
      .catch((error: unknown) => setFailure(String(error)))
    return () => controller.abort()
  }, [url])

  return { items, failure }
}

export function List${index}<T extends ${noun}>({ url, renderItem, onSelect }: Props<T>) {
  const { items, failure } = use${noun}s<T>(url)
  const [query, setQuery] = useState('')
  const [selected, setSelected] = useState<string>()

  const visible = useMemo(() => {
    const matching = items.filter(item => item.title.toLowerCase().includes(query))
    return sortBy(matching, item => item.${field}).slice(0, PAGE_SIZE)
  }, [items, query])

  const select = useCallback((item: T) => {
    setSelected(item.id)
    onSelect?.(item)
  }, [onSelect])

  if (failure !== undefined) return <p role="alert">{failure}</p>

  return (
    <section className="${noun.toLowerCase()}-list">
      <input value={query} onChange={event => setQuery(event.target.value)} />
      <ul>
        {visible.map(item => (
          <li key={item.id} aria-current={item.id === selected}>
            <button type="button" onClick={() => select(item)}>
              {renderItem ? renderItem(item) : item.title}
            </button>
          </li>
        ))}
      </ul>
      ${child === undefined ? '<hr />' : `{selected !== undefined && <List${child} url={selected} />}`}
    </section>
  )
}
${extra}`
}

function vue({ noun, field, child, size, extra }) {
  return `<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { fetchPage, sortBy } from './shared'
${child === undefined ? '' : `import ItemList${child} from './ItemList${child}.vue'\n`}
interface ${noun} {
  id: string
  title: string
  ${field}: number
}

const props = defineProps<{ url: string }>()
const emit = defineEmits<{ select: [item: ${noun}] }>()

const PAGE_SIZE = ${size}
const items = ref<${noun}[]>([])
const failure = ref<string>()
const selected = ref<string>()
const query = ref('')

const visible = computed(() => {
  const matching = items.value.filter(item => item.title.toLowerCase().includes(query.value))
  return sortBy(matching, item => item.${field}).slice(0, PAGE_SIZE)
})

watch(() => props.url, async (url) => {
  try {
    const page = await fetchPage<${noun}>(url)
    items.value = page.items
  } catch (error) {
    failure.value = String(error)
  }
}, { immediate: true })

function select(item: ${noun}) {
  selected.value = item.id
  emit('select', item)
}
${extra}</script>

<template>
  <section class="${noun.toLowerCase()}-list">
    <p v-if="failure">
      {{ failure }}
    </p>
    <input v-model="query">
    <ul>
      <li
        v-for="item in visible"
        :key="item.id"
        :aria-current="item.id === selected"
        @click="select(item)"
      >
        {{ item.title }}
      </li>
    </ul>
    ${child === undefined ? '<hr>' : `<item-list${child} :url="query" />`}
  </section>
</template>
`
}

export const sourcePath = (kind, index) => (kind === 'vue' ? `src/ItemList${index}.vue` : `src/List${index}.tsx`)

/** A component that differs for each `revision` in one line. `extra` is code for the end of its script. */
export function source(kind, index, { revision = 0, extra = '' } = {}) {
  const random = seededRandom(index)
  const child = index === 0 ? undefined : random.below(index)
  const parts = { index, child, extra, noun: random.pick(NOUNS), field: random.pick(FIELDS), size: 20 + revision }
  return kind === 'vue' ? vue(parts) : tsx(parts)
}

// None of these has a fix, and every contender that meets one has its rule.
export const OLD_PROBLEM = {
  rule: 'no-cond-assign',
  code: '\nif (document.title = location.hash) document.body.focus()\n',
}
export const NEW_PROBLEM = { rule: 'use-isnan', code: '\ndocument.title = String(history.length === NaN)\n' }
export const TYPED_PROBLEM = { rule: 'no-floating-promises', code: '\nfetchPage(location.href)\n' }
