import { expect, test } from 'vitest'
import { blocksInstalls } from '../../gate/worker/addons'
import { toDrivePath } from '../../project/network-drive'

const TARGETS = {
  'C:\\': 'C:\\',
  'H:\\': '\\\\server\\team\\ann',
  'Z:\\': '\\\\server\\team\\',
}
const findTarget = drive => TARGETS[drive]

test.each([
  ['D:\\app', 'Z:\\', 'D:\\app'],
  ['\\\\server\\team\\ann\\app', 'h:\\app', 'H:\\app'],
  ['\\\\server\\team\\ann\\app', 'C:\\Users', 'Z:\\ann\\app'],
  ['\\\\SERVER\\Team\\annex', 'H:\\', 'Z:\\annex'],
  ['//server/team/ann', 'H:\\', 'H:\\'],
])('a package manager for %s, started from %s, runs in %s', (folder, current, expected) => {
  expect(toDrivePath(folder, current, findTarget)).toBe(expected)
})

test.each(['\\\\server\\other\\app', '\\\\elsewhere\\team\\app'])('%s, on no drive, is refused', (folder) => {
  expect(() => toDrivePath(folder, folder, findTarget)).toThrow('Map the share to a drive letter')
})

test('only on Windows, and only with a native addon, does a worker stand in the way of an install', () => {
  const script = 'C:\\app\\node_modules\\unrs-resolver\\index.js'
  const addon = 'C:\\app\\node_modules\\@unrs\\resolver-binding-win32-x64-msvc\\resolver.win32-x64-msvc.node'
  expect(blocksInstalls('win32', [script, addon])).toBe(true)
  expect(blocksInstalls('win32', [script])).toBe(false)
  expect(blocksInstalls('linux', [script, addon])).toBe(false)
})
