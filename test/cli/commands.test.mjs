// The declarations of the commands: their help, their errors, and every command line that we show.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ROOT, sandbox } from '../support/sandbox.mjs'

const require = createRequire(import.meta.url)
const { COMMANDS, main } = require('../../dist/cli/main.js')
const { parseArguments } = require('../../dist/cli/parse-arguments.js')
const { parseFlags } = require('../../dist/cli/install/flags.js')

const SOURCE_FOLDERS = ['cli', 'configs', 'doctor', 'gate', 'git-hooks', 'installer', 'project', 'rules-docs', 'stats']

const findDeclaration = name => COMMANDS.get(name).load().declaration
const splitWords = line => (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map(word => word.replace(/["']/g, ''))

/** Runs the command in this process, in a new folder that holds `files`. */
async function run(line, files = {}) {
  const folder = sandbox(files)
  const printed = { stdout: '', stderr: '' }
  const spies = Object.keys(printed).map(stream => vi.spyOn(process[stream], 'write').mockImplementation((text) => {
    printed[stream] += text
    return true
  }))
  // Each run would add a listener to the stream.
  spies.push(vi.spyOn(process.stdout, 'on').mockReturnThis())
  process.chdir(folder.path('.'))
  onTestFinished(() => process.chdir(ROOT))
  const status = await main(splitWords(line))
  for (const spy of spies) spy.mockRestore()
  return { status, ...printed }
}

describe('help', () => {
  test.each([...COMMANDS.keys(), ''])('help %s has an example, names --debug and fits 80 columns', async (name) => {
    const { status, stdout } = await run(`help ${name}`)
    expect(status).toBe(0)
    expect(stdout).toMatch(new RegExp(`^Usage: stratalint ${name}[^]*--debug[^]*\n  stratalint ${name}`))
    const longest = stdout.replaceAll('\n  stratalint ', '\n  yarn run -T stratalint ')
    expect(longest.split('\n').filter(line => line.length > 80)).toEqual([])
    expect((await run(`${name} --help`)).stdout).toBe(stdout)
  })

  test.each([
    ['hooks install --help', 'hooks'],
    ['help hooks install', 'hooks'],
    ['serve backup -h', 'serve'],
    ['--help check', 'check'],
    ['', 'COMMAND'],
  ])('"%s" gives the help of %s', async (line, name) => {
    expect(await run(line)).toMatchObject({ status: 0, stdout: expect.stringContaining(`Usage: stratalint ${name} `) })
  })
})

describe('mistakes', () => {
  test.each([
    ['chekc', 'check'],
    ['chekc --help', 'check'],
    ['help doktor', 'doctor'],
    ['lint', 'check'],
    ['install', 'init'],
    ['remove', 'uninstall'],
    ['createlayer', 'create-layer'],
    ['version', '--version'],
    ['hook install', 'hooks'],
    ['hooks instal', 'install'],
    ['hooks uninstall', 'remove'],
    ['hooks run precommit', 'pre-commit'],
    ['serve bakup copy.db', 'backup'],
    ['init --dryrun', '--dry-run'],
    ['init --dry', '--dry-run'],
    ['init -yes', '--yes'],
    ['init --layer=react', '--layers'],
    ['check -fix', '--fix'],
    ['check --fix-unsfe', '--fix-unsafe'],
    ['doctor --debgu', '--debug'],
    ['init --layers React', 'react'],
    ['init --layers react,ts', 'typescript'],
    ['init --layers vue3', 'vue'],
    ['init --layers Next.js', 'next'],
    ['upgrade --with pretier', 'prettier'],
    ['init --with github-actions', 'github'],
    ['init --package-manager pnmp', 'pnpm'],
    ['init --hooks huksy', 'husky'],
    ['report --period alll', 'all'],
    ['check --format sarfi', 'sarif'],
    ['frobnicate', undefined],
    ['constructor', undefined],
    ['init --layers ember', undefined],
    ['init --eslint 7', undefined],
    ['check --quiet', undefined],
  ])('"%s" is refused, with the suggestion %s', async (line, name) => {
    const { status, stdout, stderr } = await run(line)
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^stratalint: (?:Unknown|There is no) .*\n$/)
    expect(/Did you mean "(.*)"\?$/m.exec(stderr)?.[1]).toBe(name)
  })

  test.each([
    ['init --with prettier editor', '"--with prettier,editor".'],
    ['init --with prettier, edtor github --yes', '"--with prettier,editor,github".'],
    ['init --with "prettier editor"', '"--with prettier,editor".'],
    ['upgrade --layers=react typescript web', '"--layers react,typescript".'],
    ['upgrade --layers react test', '"--layers react,test". For the folder, write "./test".'],
    ['init --layers', '--layers needs a value'],
    ['check --rule --fix', '--rule needs a value'],
    ['init --yes=false', '--yes takes no value'],
    ['init web node', 'Unexpected argument "node"'],
    ['explain', 'explain needs RULE'],
    ['serve merge shop', 'serve merge needs OLD NEW'],
    ['hooks install --skip typecheck', '--skip is only for'],
  ])('"%s" is refused with: %s', async (line, hint) => {
    const files = { 'package.json': {}, 'test/a.js': '', 'web/package.json': {}, 'node/package.json': {} }
    expect(await run(line, files)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(hint) })
    expect(fs.readdirSync('.').sort()).toEqual(['node', 'package.json', 'test', 'web'])
  })
})

describe('forms', () => {
  test.each([
    ['--since', { since: '' }, []],
    ['--since --changed', { since: '', changed: true }, []],
    ['--since main src', { since: 'main' }, ['src']],
    ['-fjson --max-warnings -1', { format: 'json', 'max-warnings': '-1' }, []],
    ['-f json --format=./a=b.js', { format: './a=b.js' }, []],
    ['--rule a --rule=b - -- --fix', { rule: ['a', 'b'] }, ['-', '--fix']],
  ])('check %s', (line, values, operands) => {
    expect(parseArguments(findDeclaration('check'), splitWords(line))).toEqual({ values, operands })
  })

  test('a project may follow a list, even when it is named like a layer', () => {
    process.chdir(sandbox({ 'node/package.json': {}, 'web/a.js': '' }).path('.'))
    onTestFinished(() => process.chdir(ROOT))
    const line = '--layers react node --with "html, editor," web --with github ./test --eslint 9'
    expect(parseFlags(findDeclaration('upgrade'), splitWords(line))).toMatchObject({
      dirs: ['node', 'web', './test'],
      options: { layers: ['react'], with: ['html', 'editor', 'github'], eslint: 9 },
    })
  })
})

describe('the command lines that we show', () => {
  /** Undefined where the line parses. A bare name may stand for the command, as in a sentence. */
  function findMistake(line) {
    const [name, ...args] = splitWords(line).filter(word => word !== '--debug')
    if (name === undefined || name === '--version' || name === '--help') return undefined
    if (!COMMANDS.has(name)) return `There is no command "${name}".`
    try {
      if (args.length > 0) parseArguments(findDeclaration(name), args)
      return undefined
    } catch (error) {
      const isPlaceholder = /^Unknown [^"]+ "[A-Z]+"/.test(error.message)
      return isPlaceholder ? undefined : error.message
    }
  }

  function expectAllToParse(found, atLeast) {
    expect(found.length).toBeGreaterThan(atLeast)
    expect(found.map(each => ({ ...each, mistake: findMistake(each.line) })).filter(each => each.mistake)).toEqual([])
  }

  function readFiles(folder, extension) {
    return fs.readdirSync(path.join(ROOT, folder), { recursive: true })
      .filter(name => name.endsWith(extension))
      .map(name => path.join(folder, name))
      .map(file => ({ file, text: fs.readFileSync(path.join(ROOT, file), 'utf8') }))
  }

  test('a wrong line is noticed', () => {
    const lines = ['lint', 'check --staged', 'init --layers ember', 'hooks add', 'doctor a b']
    expect(lines.filter(findMistake)).toEqual(lines)
  })

  test('the examples of the help', () => {
    const lines = [...COMMANDS.keys()].flatMap(name => Object.keys(findDeclaration(name).examples))
    expectAllToParse(lines.map(line => ({ line })), COMMANDS.size)
  })

  test('the suggestions in messages', () => {
    const found = SOURCE_FOLDERS.flatMap(folder => readFiles(folder, '.ts')).flatMap(({ file, text }) => {
      const code = text.replace(/^\s*(?:\/\/|\/?\*).*/gm, '').replace(/\$\{[^}]*\}/g, 'VALUE')
      return [...code.matchAll(/(?<="stratalint )[a-z][^"\n]*(?=")/g)].map(([line]) => ({ file, line }))
    })
    expectAllToParse(found, 25)
  })

  test('the commands in the README and the manual', () => {
    const readme = { file: 'README.md', text: fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8') }
    // After a runner, a prompt or a quote, or at the start of code. Output has sentences that start with the name.
    const command = /(?<=(?:npx|exec|yarn|run|install|tgz|only|--|\$) stratalint |[`"]stratalint )[a-z-](?:"[^"\s]+"|[^`"'|&;#>)\n])*/g
    const found = [readme, ...readFiles('docs', '.md')].flatMap(({ file, text }) => (
      [...text.replace(/\$\{\{.*?\}\}/g, 'VALUE').matchAll(command)]
        .map(([line]) => ({ file, line: line.replace(/\[.*| 2$|\\$/, '') }))
    ))
    // That one is the end of a comment that the installer writes.
    expectAllToParse(found.filter(({ line }) => line !== 'wrote lines here'), 50)
  })
})
