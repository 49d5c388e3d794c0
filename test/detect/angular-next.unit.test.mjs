import { expect, test } from 'vitest'
import { layersOf, manifest, rootOf, SERVER } from './project.mjs'

const listLayers = (specs, files = {}, dir = '.') => (
  layersOf(rootOf({ 'package.json': manifest(specs), ...files }))[dir].split(' ')
)

test.each([
  [true, ['react', 'babel-plugin-react-compiler'], {}],
  [true, ['next'], { 'next.config.ts': 'export default { reactCompiler: true }' }],
  [true, ['next'], { 'next.config.mjs': 'export default { experimental: {\n  reactCompiler: { target: 18 },\n} }' }],
  [true, ['expo'], { 'app.json': { expo: { experiments: { reactCompiler: true } } } }],
  [false, ['expo'], { 'app.json': { expo: { experiments: { reactCompiler: false } } } }],
  [false, ['next'], { 'next.config.ts': 'export default {\n  // reactCompiler: true,\n}' }],
  [false, ['next'], { 'docs/next.config.ts': 'export default { reactCompiler: true }' }],
])('react-compiler is chosen (%s) for %j with %j', (isChosen, specs, files) => {
  const optional = layersOf(rootOf({ 'package.json': manifest(specs), ...files }), { optional: true })
  expect(optional['.'].includes('react-compiler')).toBe(isChosen)
})

test('the server of an Angular app does not take its components away from the layer', () => {
  const specs = ['@angular/core', 'express', 'typescript']
  const files = {
    'src/server.ts': SERVER,
    'src/main.ts': 'import { bootstrapApplication } from \'@angular/platform-browser\'\n',
    'src/app/theme.ts': 'document.title = \'Shop\'\n',
    'src/shared/card.ts': 'import { Component } from \'@angular/core\'\n',
  }
  expect(listLayers(specs, files)).toEqual(expect.arrayContaining(['angular', 'node', 'typescript']))
  expect(listLayers(specs, files, 'src/shared')).toContain('angular')
})
