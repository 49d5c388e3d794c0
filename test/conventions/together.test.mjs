import { expect, test } from 'vitest'
import { CONVENTION_NAMES } from '../../project/conventions'
import { expectStatus, planOf, repositoryWith, stateOf } from '../installer/support.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { withWorker } from '../worker/support.mjs'

const CARD = `<script setup lang="ts">
const title: string = 'Card'
</script>

<template>
  <p class="card">{{ title }}</p>
</template>

<style lang="scss">
.card {
  display: block;
  color: red;
}
</style>
`

test('an unknown name lists the valid ones, and none is on unless chosen', async () => {
  const project = sandbox({ 'package.json': {} })
  expect(expectStatus(await project.stratalint('init', '--with', 'editor,nope'), 2))
    .toContain(CONVENTION_NAMES.join(', '))
  const plan = await planOf(project)
  expect([plan.packages[0].with, JSON.parse(plan.text('package.json')).stratalint]).toEqual([[], undefined])
})

test('all of them install cleanly, pass their own first commit, settle, and change nothing on a second run', async () => {
  const project = withWorker(await repositoryWith({
    'package.json': {
      name: 'shop',
      private: true,
      type: 'module',
      dependencies: { vue: '^3.5.0' },
      devDependencies: { typescript: '~5.9.0' },
    },
    'tsconfig.json': {
      compilerOptions: { strict: true, module: 'preserve', target: 'es2022', skipLibCheck: true },
      include: ['src'],
    },
    'src/ShopCard.vue': CARD,
    'src/price.ts': 'export const price: number = 1\n',
  }))
  const commit = async (message, files = {}) => {
    await project.write(files).git('add', '-A')
    return project.run('git', ['commit', '-qm', message])
  }
  await project.git('init', '-q', '--bare', '../remote.git')
  await project.git('remote', 'add', 'origin', '../remote.git')
  const init = () => project.stratalint('init', '--yes', '--with', CONVENTION_NAMES.join())

  expectStatus(await init(), 0)
  expectStatus(await project.run('npm', ['ls', '--all']), 0)
  expectStatus(await commit('chore: adopt the standard'), 0)
  expectStatus(await project.stratalint('doctor'), 0)
  const state = stateOf(project)
  expectStatus(await init(), 0)
  expect(stateOf(project)).toEqual(state)

  const untidy = CARD.replace("const title: string = 'Card'", 'const  title:string="Tile";').replace(
    /\.card \{[^}]*\}/,
    '.card{color:red;display:block}',
  )
  expectStatus(await commit('feat: add a tile', { 'src/ShopTile.vue': untidy }), 0)
  expect([await project.git('show', 'HEAD:src/ShopTile.vue'), await project.git('status', '--porcelain')])
    .toEqual([CARD.replace('\'Card\'', '\'Tile\''), ''])
  expectStatus(await project.run('git', ['push', '-q', 'origin', 'main']), 0)

  expect(
    expectStatus(await commit('feat: add a page', { 'page.html': '<script>\n  debugger\n</script>\n' }), 1),
  ).toContain('no-debugger')
  await project.git('reset', '-q', '--hard')
  const mistyped = { 'src/price.ts': 'export const price: number = \'1\'\n' }
  expect(expectStatus(await commit('changed things', mistyped), 1)).toContain('type-empty')
  expectStatus(await commit('fix: change the price'), 0)
  expect(expectStatus(await project.run('git', ['push', '-q', 'origin', 'main']), 1)).toContain('TS2322')
})
