import { expect, test } from 'vitest'
import { ROOT } from '../support/sandbox.mjs'
import { expectCommit, expectRefusal, hookedRepo, stage } from './support.mjs'

const useLayers = (...layers) => `import { createRequire } from 'node:module'

const load = createRequire(${JSON.stringify(`${ROOT}/package.json`)})
export default ${JSON.stringify(layers)}.flatMap(layer => load(\`./dist/configs/flat/\${layer}\`))
`

const card = (...lines) => `import { HttpClient } from '@angular/common/http'
import { Component } from '@angular/core'

@Component({
  template: \`
    ${lines.join('\n    ')}
  \`,
})
export class Card {
  constructor(private readonly http: HttpClient) {}
}
`

test('in an inline template, only what the staged text introduces is refused', async () => {
  const old = '<input ([ngModel])="legacyName" />'
  const needless = '<!-- eslint-disable-next-line @angular-eslint/template/eqeqeq -->'
  const file = 'src/app/card.ts'
  const config = useLayers('angular', 'typescript')
  const repo = await hookedRepo({ [file]: card(old, needless, '<hr />') }, { config })

  // The old problems move down, and the class gets a safe fix.
  const moved = card('<h1>Card</h1>', old, needless, '<hr />')
  await stage(repo, { [file]: `${moved}export const size = 1;\n` })
  await expectCommit(repo)
  expect(repo.read(file)).toBe(`${moved}export const size = 1\n`)

  await stage(repo, { [file]: card('<input ([value])="title" />', '<h1>Card</h1>', old) })
  repo.write({ [file]: moved })
  const output = await expectRefusal(repo, /6:12.*banana-in-box/)
  expect(output.match(/^.*\d:\d.*banana-in-box/gm)).toHaveLength(1)
})

test('an old finding of the React Compiler stays old when the lines that it quotes change', async () => {
  const field = (...lines) => `let lastId = 0\n\nexport function Field() {\n  ${lines.join('\n  ')}\n}\n`
  const old = 'lastId = lastId + 1'
  const repo = await hookedRepo(
    { 'field.jsx': field(old, 'return <input id={lastId} />') },
    { config: useLayers('react-compiler') },
  )
  await stage(repo, { 'field.jsx': field('const kind = \'text\'', old, 'return <input id={lastId} type={kind} />') })
  await expectCommit(repo)
  await stage(repo, { 'other.jsx': field('lastId = 7', 'return <p>{lastId}</p>') })
  await expectRefusal(repo, /react-hooks\/globals/)
})
