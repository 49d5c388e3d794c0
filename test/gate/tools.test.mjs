import { describe, expect, test } from 'vitest'
import { onlyWide } from '../support/wide.mjs'
import { CLEAN, expectCommit, expectRefusal, filler, RULES, stage } from './support.mjs'
import { block, choosing, committed, STYLELINT, toolsRepo } from './tools-support.mjs'

const UGLY = 'export const   ugly = "a";\n'
const PRETTY = 'export const ugly = \'a\'\n'
const VUE_CONFIG = `import parser from 'vue-eslint-parser'
export default [{ rules: ${JSON.stringify(RULES)} }, { files: ['**/*.vue'], languageOptions: { parser } }]\n`
const vue = (script, style) => `<script>\n${script}</script>\n\n<style lang="scss">\n${style}</style>\n`

describe.each([...onlyWide(false), true])('with the worker: %s', (worker) => {
  test('Prettier formats new and formatted files, and leaves the rest alone', async () => {
    const repo = await toolsRepo(['prettier'], {
      '.prettierignore': 'generated\n',
      '.editorconfig': '[*.json]\nindent_style = tab\n',
      'tidy.js': CLEAN,
      'untidy.js': filler('u') + UGLY,
      'was-tidy.js': filler('t'),
      'was-untidy.js': filler('w') + UGLY,
      'broken.json': '{ "a": ,\n',
    }, { worker })
    await repo.git('mv', 'was-tidy.js', 'moved-tidy.js')
    await repo.git('mv', 'was-untidy.js', 'moved-untidy.js')
    const untouched = {
      'untidy.js': `${filler('u') + UGLY}export const   more = 1\n`,
      'moved-untidy.js': filler('w', 9) + UGLY,
      'broken.json': '{ "b": ,\n',
      'generated/a.js': UGLY,
      'pnpm-lock.yaml': 'a:   1\n',
      'notes.txt': 'a   b',
    }
    await stage(repo, {
      ...untouched,
      'tidy.js': CLEAN + UGLY,
      'moved-tidy.js': filler('t') + UGLY,
      'new.md': '\uFEFF* one\n',
      'new.json': '{\n"a":1}',
    })
    expect(await expectCommit(repo)).toContain('Fixed 1 problem in new.md (prettier).')
    const formatted = {
      'tidy.js': CLEAN + PRETTY,
      'moved-tidy.js': filler('t') + PRETTY,
      'new.md': '\uFEFF- one\n',
      'new.json': '{\n\t"a": 1\n}\n',
    }
    for (const [file, text] of Object.entries({ ...untouched, ...formatted })) expect(repo.read(file), file).toBe(text)
    expect(await repo.git('status', '--porcelain')).toBe('')

    await stage(repo, { 'new.json': '{ "a": ,\n' })
    await expectRefusal(repo, /1:\d+ +error +Prettier cannot parse the file/)
  })

  test('stylelint fixes what is introduced in each syntax, and no old problem', async () => {
    const old = block('old', 'color: #ffffff', 'top: 0')
    const [added, fixed] = [
      block('new', 'color: #aabbcc', 'width: 0', 'top: 0'),
      block('new', 'top: 0', 'width: 0', 'color: #abc'),
    ]
    const texts = style => ({
      'a.css': style,
      'b.scss': `// note\n$a: 1;\n${style}`,
      'c.less': `// note\n@a: 1;\n${style}`,
      'd.css': style.replaceAll('\n', '\r\n'),
      'e.vue': vue(CLEAN, style),
    })
    const repo = await toolsRepo(
      ['stylelint'],
      { ...texts(old), '.stylelintignore': 'vendor\n' },
      { worker, config: VUE_CONFIG },
    )
    await stage(repo, { ...texts(old + added), 'vendor/v.css': block('v', 'top: 1pix') })
    expect(await expectCommit(repo)).toContain('Ignored 10 old problems.')
    for (const [file, text] of Object.entries(texts(old + fixed))) expect(repo.read(file), file).toBe(text)
    expect(await repo.git('status', '--porcelain')).toBe('')

    await stage(repo, { 'a.css': old + fixed + block('bad', 'top: 1pix') })
    expect(await expectRefusal(repo, /11:\d+ +error .*"pix" +stylelint\/unit-no-unknown/)).not.toContain('explain')
  })

  test('the fixes of all three settle in one commit', async () => {
    const tools = ['prettier', 'stylelint']
    // In a component the fix of prefer-const is held back, since the template may assign to the variable.
    const manifest = { private: true, stratalint: { with: tools, fixes: { 'prefer-const': true } } }
    const repo = await toolsRepo(tools, { 'package.json': manifest }, { worker, config: VUE_CONFIG })
    await stage(repo, { 'a.vue': vue('let   a = "x";export { a }\n', '.a{color:#FFFFFF;top:0}\n') })
    await expectCommit(repo)
    expect(await committed(repo, 'a.vue'))
      .toBe(vue('const a = \'x\'\nexport { a }\n', block('a', 'top: 0', 'color: #fff')))
    expect(await repo.git('status', '--porcelain')).toBe('')
  })

  test('a tool that is missing, or whose config is broken, fails the check', async () => {
    const bare = await toolsRepo([], {}, { worker, modules: null, config: null })
    await stage(bare, { 'a.css': '.a{top:1pix}' })
    expect(await bare.stratalint('check')).toMatchObject({ status: 0, output: '' })
    for (const tool of ['prettier', 'stylelint']) {
      expect(await bare.write(choosing(tool)).stratalint('check'))
        .toMatchObject({ status: 2, stderr: expect.stringMatching(new RegExp(`${tool} is not installed`, 'i')) })
    }
    const repo = await toolsRepo(['prettier', 'stylelint'], { 'sub/a.css': block('a', 'top: 0') }, { worker })
    await stage(repo, { 'sub/a.css': block('a', 'top: 1px') })
    for (const [files, cause] of [
      [{ '.prettierrc': { tabWidth: 'wide' } }, /Prettier failed on sub\/a.css: .*tabWidth/],
      [{ '.prettierrc': '{\n<<<<<<< HEAD\n' }, /\.prettierrc:2:1 has a merge conflict/],
      [{ '.prettierrc': { plugins: ['./absent.mjs'] } }, /Prettier failed .*absent/],
      [
        { '.prettierrc': {}, '.stylelintrc.json': { rules: { 'no-such-rule': true } } },
        /stylelint failed .*no-such-rule/,
      ],
      [{ 'sub/stylelint.config.mjs': 'throw new Error("boom")' }, /stylelint failed .*boom/],
    ]) {
      expect(await repo.write(files).stratalint('check'))
        .toMatchObject({ status: 2, stderr: expect.stringMatching(cause) })
    }
  })
})

test('without --fix, with --since and with --all, the findings block', async () => {
  const repo = await toolsRepo(['prettier', 'stylelint'], {
    '.prettierignore': '.*\n*.mjs\npackage.json\n',
    '.stylelintrc.json': { ...STYLELINT, fix: true },
    'old.js': UGLY,
  })
  await stage(repo, { 'new.js': UGLY.replace('ugly', 'other'), 'a.css': block('a', 'color: #ffffff') })
  const found = async (...args) => {
    const { status, stdout } = await repo.stratalint('check', '-f', 'gitlab', ...args)
    expect(status).toBe(1)
    return JSON.parse(stdout).map(issue => `${issue.location.path} ${issue.check_name}`).sort()
  }
  const introduced = ['a.css stylelint/color-hex-length', 'new.js prettier']
  expect(await found()).toEqual(introduced)
  await repo.commitHistory()
  expect(await found('--since', 'HEAD~')).toEqual(introduced)
  expect(await found('--all')).toEqual([...introduced, 'old.js prettier'])
  expect((await repo.stratalint('check', '--since', 'HEAD~')).stdout)
    .toMatch(/2 problems can be fixed with ".* check --changed --since \w+ --fix"/)
})

test.each(['\n', '\r\n'])('formatting keeps unstaged edits, in a checkout with %j', async (ending) => {
  const onDisk = text => text.replaceAll('\n', ending)
  const repo = await toolsRepo(['prettier'], { 'a.js': CLEAN, '.prettierignore': '.*\n*.mjs\npackage.json\n' })
  await repo.git('config', 'core.autocrlf', String(ending !== '\n'))
  const unstaged = 'export const   later = 1;\n'
  await stage(repo, { 'a.js': onDisk(CLEAN + UGLY), 'whole.js': onDisk(UGLY) })
  repo.write({ 'a.js': onDisk(unstaged + CLEAN + UGLY) })
  await expectCommit(repo)
  expect([await committed(repo, 'a.js'), await committed(repo, 'whole.js')]).toEqual([CLEAN + PRETTY, PRETTY])
  expect([repo.read('a.js'), repo.read('whole.js')]).toEqual([unstaged + CLEAN + PRETTY, PRETTY].map(onDisk))
  expect((await repo.stratalint('check', '--all')).stdout).toMatch(/^a\.js\n[^]*✖ 1 problem/)

  await stage(repo, { 'b.js': onDisk(UGLY) })
  for (const edited of [UGLY.replace('"a"', '"b"'), `export const text = \`\n${UGLY}\`;\n`]) {
    repo.write({ 'b.js': onDisk(edited) })
    await expectRefusal(repo, /could not be fixed safely/)
    expect([await repo.git('show', ':b.js'), repo.read('b.js')]).toEqual([UGLY, onDisk(edited)])
  }
})

test('old problems stay old when Prettier wraps their line, or a declaration comes between', async () => {
  const call = (...more) => `export const total = Math.max(${['legacyOne', 'legacyTwo', ...more].join(', ')})\n`
  const repo = await toolsRepo(['prettier', 'stylelint'], { 'a.js': call(), 'a.css': block('a', 'width: 0', 'top: 0') })
  const style = block('a', 'width: 0', 'color: red', 'top: 0')
  await stage(repo, { 'a.js': call(...Array(4).fill('Number.MAX_VALUE')), 'a.css': style })
  expect(await expectCommit(repo)).toContain('Ignored 3 old problems.')
  expect(await committed(repo, 'a.js')).toContain('(\n  legacyOne,\n  legacyTwo,\n')
  expect(await committed(repo, 'a.css')).toBe(style)
})

test('a merge does not format what either parent left unformatted', async () => {
  const repo = await toolsRepo(['prettier'], { 'a.js': CLEAN })
  await repo.git('checkout', '-qb', 'side')
  await repo.commitHistory({ 'a.js': CLEAN + UGLY })
  await repo.git('checkout', '-q', 'main')
  await repo.commitHistory({ 'a.js': filler('top') + CLEAN })
  await repo.git('merge', '--no-commit', 'side')
  await expectCommit(repo)
  expect(await committed(repo, 'a.js')).toBe(filler('top') + CLEAN + UGLY)
})

test('a finding belongs to the linter that gave it, whatever its rule is called', async () => {
  const config = `const create = context => ({
  DebuggerStatement: node => context.report({ node, message: 'No.', fix: fixer => fixer.remove(node) }),
})
const stylelint = { rules: { lookalike: { meta: { fixable: 'code' }, create } } }
export default [{ plugins: { stylelint }, rules: { 'stylelint/lookalike': 'error' } }]
`
  const repo = await toolsRepo([], {}, { worker: false, config })
  await stage(repo, { 'a.js': 'debugger\n' })
  const [{ messages: [message] }] = JSON.parse((await repo.stratalint('check', '-f', 'json')).stdout)
  expect(message.ruleId).toBe('stylelint/lookalike')
  expect(message).not.toHaveProperty('linter')
  await repo.commitHistory()
  const { stdout } = await repo.stratalint('check', '--since', 'HEAD~', '--rule', 'stylelint/lookalike')
  expect(stdout).toMatch(/1 problem can be fixed with ".* check --changed --since \w+ --fix"/)
})
