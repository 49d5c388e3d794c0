// Bundles the dashboard's script and style into dist/, so that its chart library is no dependency of users.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'

const root = fileURLToPath(new URL('..', import.meta.url))
// A browser reads every line ending as a newline before it checks a hash.
const read = (...parts) => fs.readFileSync(path.resolve(root, ...parts), 'utf8').replace(/\r\n?/g, '\n')

/** The licence of every package that is in the bundle. */
function collectLicences(moduleIds) {
  const folders = new Set(
    moduleIds.flatMap(id => /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? []),
  )
  return [...folders].map((folder) => {
    const { name, version } = JSON.parse(read(folder, 'package.json'))
    const file = fs.readdirSync(folder).find(entry => /^licen[cs]e/i.test(entry))
    if (!file) throw new Error(`${name} is in the dashboard's script, but has no licence file to show.`)
    return `This page includes ${name} ${version}.\n\n${read(folder, file).trim()}`
  }).sort().join('\n\n').replace(/-{2,}/g, '-')
}

const { output: [{ code, moduleIds }] } = await build({
  input: path.join(root, 'scripts/dashboard-browser.mjs'),
  output: { format: 'iife', minify: true },
  write: false,
})

fs.writeFileSync(path.join(root, 'dist/stats/dashboard/assets.json'), JSON.stringify({
  script: code.replace(/<(?=\/script|!--)/gi, '\\x3C'),
  style: read('rules-docs/site/theme.css') + read('stats/dashboard/dashboard.css'),
  logo: read('stats/dashboard/logo.svg').trim(),
  licences: collectLicences(moduleIds),
}))
