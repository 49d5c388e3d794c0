import path from 'node:path'
import { expect, test } from 'vitest'
import { findEslintrcLayer } from '../../doctor/layers-in-use'
import { OWN_ROOT } from '../../project/own-package'

const BASE = 'dist/configs/eslintrc/base.js'

test('a preset whose file has the same path as one of ours is not a layer', () => {
  expect(findEslintrcLayer(path.join(OWN_ROOT, BASE))).toBe('base')
  expect(findEslintrcLayer(path.join(OWN_ROOT, 'node_modules/@typescript-eslint/eslint-plugin', BASE))).toBeUndefined()
})
