import { Linter } from 'eslint'
import { expect, test } from 'vitest'
import { MISTAKES } from '../../configs/layers/shared/mistakes'

const linter = new Linter()
const config = {
  languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  rules: { 'no-restricted-syntax': ['error', ...MISTAKES] },
}
const lint = code => linter.verify(code, config).map(({ message }) => message)

/** By some words of the message: code with that mistake, and correct code that looks like it. */
const CASES = {
  'takes its promise for the answer': {
    bad: ['use(users.filter(async user => isActive(user)))', 'use(list.some(async function () {}))'],
    good: [
      'use(users.map(async user => load(user)))',
      'use(Readable.from(urls).filter(async url => exists(url)))',
      'use(await stream.some(async chunk => isBad(chunk)))',
    ],
  },
  'forEach does not wait': {
    bad: [
      'async function save() { items.forEach(async (item) => { await put(item) }) }',
      'function save() { items.forEach(async (item) => { await put(item) }); done() }',
      'await items.forEach(async item => await put(item))',
      'async function save() { try { items.forEach(async (a) => { await put(a) }) } catch {} }',
    ],
    good: [
      'function warm() { urls.forEach(async (url) => { await load(url) }) }',
      'await cursor.forEach(async (row) => { await put(row) })',
      'async function save() { items.forEach((item) => { on(item, async () => await put()) }) }',
    ],
  },
  'Awaiting an array': {
    bad: ['await ids.map(async id => load(id))'],
    good: ['await Promise.all(ids.map(async id => load(id)))', 'await Promise.map(ids, async id => id)'],
  },
  'addition are lost': {
    bad: ['await Promise.all(ids.map(async (id) => { total += await price(id) }))'],
    good: ['use(ids.map(async (id) => { let sum = 1; sum += await price(id); return sum }))'],
  },
  'run one by one': {
    bad: ['await Promise.all([await a(), b()])'],
    good: ['await Promise.all([a(await key()), b()])'],
  },
  'one array of promises': { bad: ['await Promise.all(a(), b())'], good: ['db.all(sql, done)'] },
  'its executor returns': {
    bad: ['use(new Promise((resolve) => { if (hit) return hit; load(resolve) }))'],
    good: [
      'use(new Promise(resolve => setTimeout(resolve, 9)))',
      'use(new Promise((resolve) => { if (hit) return resolve(hit); load(() => { return a }) }))',
    ],
  },
  'fetch returns a promise': {
    bad: ['use(await fetch(url).json())'],
    good: ['use((await fetch(url)).json(), fetch(url).then(read))'],
  },
  'nothing in place': {
    bad: ['name.trim()', 'text.replace(/a/g, "b")', 'list.concat(more)', 'list.filter(a => a.id !== id)'],
    good: [
      'name = name.trim()',
      'router.replace("/a", "/b")',
      'text.replace(/a/g, (found) => { seen.push(found) })',
      'import Magic from "magic-string"; code.replace(/a/, "")',
    ],
  },
  'does not reach the caller': {
    bad: ['if (!a) new TypeError("No a")', 'load().catch((error) => { Promise.reject(error) })'],
    good: ['throw new Error("a")', 'load().catch(error => Promise.reject(error))', 'task.reject(a)'],
  },
  'forEach ignores': {
    bad: ['users.forEach((user) => { if (user.id === id) { return user } })'],
    good: [
      'users.forEach((user) => { if (!user) return; if (user.isNew) return greet(user) })',
      '_.forEach(users, (user) => { if (!user) return false })',
    ],
  },
  'forEach returns undefined': {
    bad: ['const names = users.forEach(user => user.name)', 'use(<ul>{a.forEach(b => <li />)}</ul>)'],
    good: ['const greetAll = () => users.forEach(user => greet(user))'],
  },
  'left side alone': { bad: ['use(!role === "admin")'], good: ['use(!a === !b, !!a === b)'] },
  'do not chain': { bad: ['use(0 < a < 9)'], good: ['use(0 < a && a < 9, a < b === c)'] },
  'before the bitwise': { bad: ['use(flags & MASK === 0)'], good: ['use((flags & MASK) === 0, a < b | c === d)'] },
  'compared with nothing': {
    bad: ['use(role === "admin" || "owner")'],
    good: ['use(text !== "" || "Required", answer === "yes" || "Say yes")'],
  },
  'only one of its values': {
    bad: ['switch (key) { case Key.Up || Key.Down: move() }'],
    good: ['switch (true) { case a || b: move() }'],
  },
  'The + runs first': {
    bad: ['use("tab " + isOn ? "on" : "")', 'use("Hello " + name || "you")'],
    good: ['use("tab " + (isOn ? "on" : ""), "" + a || b, a + b || 1, a || "b" + c, a ? "b" + c : d)'],
  },
  'An index is truthy': {
    bad: ['if (list.indexOf(a)) use()', 'use(!list.findIndex(isOn))', 'if (a && list.indexOf(a)) use()'],
    good: ['if (~list.indexOf(a) || list.indexOf(b) > 0) use()', 'switch (a) { case list.indexOf(b): }'],
  },
  'even when it is empty': {
    bad: ['if (users.filter(user => user.isOn)) use()'],
    good: ['if (users.filter(user => user.isOn).length || options.filter(file)) use()'],
  },
  'never below': {
    bad: ['if (list.length < 0) use()', 'use(list.indexOf(a) >= -1)'],
    good: ['use(list.length > 0, list.indexOf(a) >= 0, list?.length >= 0)', 'use(isNumber(a.length) && a.length >= 0)'],
  },
  'assigns to each item': {
    bad: ['use(users.find(user => user.id = id))'],
    good: ['users.forEach(user => user.id = id)'],
  },
  'indexes of an array': { bad: ['use(role in ["a", "b"])'], good: ['for (const i in [1]) use(i in a)'] },
  'the whole body': { bad: ['if (a); { use() }'], good: ['while (next());', 'if (a); else use()'] },
  'rendered as': {
    bad: ['use(<p>{list.length && <b />}</p>)', 'use(<>{a && list?.length && <b />}</>)'],
    good: ['use(<p a={list.length && b}>{list.length > 0 && <b />}{!!list.length && <b />}</p>)'],
  },
  'no listener is removed': {
    bad: ['node.removeEventListener("a", () => b())', 'bus.off("a", this.b.bind(this))'],
    good: ['node.removeEventListener("a", this.b)'],
  },
  'runs at once': {
    bad: [
      'setTimeout(tick(), 9)',
      'node.addEventListener("click", this.save())',
      'use(<a onClick={save()} />)',
      'use(<a onClick={setOpen(!isOpen)} />)',
    ],
    good: [
      'setTimeout(tick, delay())',
      'setTimeout(this.tick.bind(this))',
      'node.addEventListener(eventName(), makeHandler(), options())',
      'use(<a onClick={vi.fn()} onChange={setField("a")} onSubmit={submit(save)} title={title()} />)',
    ],
  },
  'the same object': {
    bad: ['const rows = new Array(3).fill([])', 'const grid = Array(3).fill(Array(3).fill(0))'],
    good: [
      'const rows = Array(3).fill({}).map(make), zeros = Array(3).fill(0)',
      'expect(rows).toEqual(Array(3).fill({}))',
      'const draw = () => canvas.fill(new Path2D(a))',
    ],
  },
  'takes for the radix': { bad: ['use(parts.map(parseInt))'], good: ['use(parts.map(parseFloat))'] },
  'A comparator must': {
    bad: ['list.sort((a, b) => a.age > b.age)', 'list.sort(function (a, b) { return a < b })'],
    good: ['list.sort((a, b) => a > b ? 1 : -1)'],
  },
  'Return a cleanup': {
    bad: [
      'useEffect(() => { window.addEventListener("resize", measure) }, [])',
      'useLayoutEffect(() => { if (!on) return; setInterval(tick, 1000) }, [on])',
    ],
    good: [
      'useEffect(() => { window.addEventListener("resize", measure); return stop }, [])',
      'useEffect(() => { window.addEventListener("load", start, { once: true }) }, [])',
      'useEffect(() => { element.addEventListener("click", open) }, [])',
      'useEffect(() => { timer.current = setInterval(tick, 1000) }, [])',
      'useEffect(() => { window.addEventListener("a", function b() { window.removeEventListener("a", b) }) })',
    ],
  },
  'sorted as text': { bad: ['use([10, 9].sort())', 'use(a.map(Number).sort())'], good: ['names.sort()'] },
  'the very object': {
    bad: ['use(users.includes({ id }))', 'use(users.indexOf(user => user.isOn))'],
    good: ['expect(user).to.deep.includes({ id })', 'use(_.includes({ a: 1 }, 1))'],
  },
  'nothing to compare': { bad: ['use(Math.max(prices))'], good: ['use(Math.max(...prices), Math.min(a, b))'] },
  'in a GET request': {
    bad: ['fetch(url, { body })'],
    good: ['fetch(url, { body, method })', 'fetch(url, { ...init, body })', 'fetch(url, { "method": a, body })'],
  },
  '[object Object]': {
    bad: ['fetch(url, { method, body: { a } })', 'localStorage.setItem("a", { a })'],
    good: ['$fetch(url, { method, body: { a } })', 'storage.setItem("a", { a })'],
  },
  'negative index': { bad: ['use(list[-1])'], good: ['use(list[list.length - 1])', 'labels[-1] = "none"'] },
  'has a size': { bad: ['use(new Set(a).length)'], good: ['use([...new Set(a)].length)'] },
  'exclusive or': { bad: ['use(2 ^ 32)'], good: ['use(a ^ 2, 2 ^ 0xff)'] },
}

test.each(Object.entries(CASES))('%s', (words, { bad, good }) => {
  for (const code of bad) expect(lint(code), code).toEqual([expect.stringContaining(words)])
  for (const code of good) expect(lint(code), code).toEqual([])
})

test('every mistake has cases', () => {
  const hasCases = ({ message }) => Object.keys(CASES).some(words => message.includes(words))
  expect(MISTAKES.filter(mistake => !hasCases(mistake))).toEqual([])
})
