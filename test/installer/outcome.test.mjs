import { expect, test } from 'vitest'
import { isHookInPlace } from '../../git-hooks/install'
import { expectStatus, repositoryWith } from './support.mjs'

async function initWithoutInstall(files) {
  const project = await repositoryWith({ 'package.json': {}, ...files })
  return { project, output: expectStatus(await project.stratalint('init', '--yes', '--no-install'), 0) }
}

test('a hook manager that could not be set up is not said to check commits', async () => {
  const { output } = await initWithoutInstall({
    'package.json': { devDependencies: { 'simple-git-hooks': '2.13.1' }, 'simple-git-hooks': { 'pre-commit': 'true' } },
  })
  expect(output).toMatch(/not checked yet, because simple-git-hooks[^]*\nCommits are not checked yet; /)
  expect(output).not.toMatch(/Every commit|in place/)
})

test('a hook is in place until a script replaces it or points git elsewhere', async () => {
  const { project, output } = await initWithoutInstall({ 'hooks/pre-commit': '#!/bin/sh\n' })
  expect(output).toContain('The hook is in place')
  await project.git('config', 'core.hooksPath', 'hooks')
  expect(isHookInPlace(project.dir, [])).toBe(false)
  await project.git('config', '--unset', 'core.hooksPath')
  expect(isHookInPlace(project.dir, [])).toBe(true)
  project.write({ '.git/hooks/pre-commit': '#!/bin/sh\n' })
  expect(isHookInPlace(project.dir, [])).toBe(false)
})
