import { COMMON_FLAGS, EXIT, nameActions } from '../../dist/cli/command.js'
import { describeUsage, listActions, listExampleLines, listFlags, VERSION_ROW, wrap } from '../../dist/cli/help.js'
import { COMMANDS } from '../../dist/cli/main.js'

export const file = 'docs/commands.md'

const EXIT_CODES = [
  [EXIT.fine, 'The command did its job, and found no problem.'],
  [EXIT.problems, 'check, doctor or a hook found a problem.'],
  [EXIT.failed, 'The command could not do its job. The message names the cause and the way out.'],
  [EXIT.interrupted, 'Ctrl-C stopped a command that changes or previews a project. Its files are put back.'],
]

/** Flags, variables, paths and addresses are plain text in a terminal, and code on a page. */
function markCode(text) {
  return text.replace(/(?<!\S)(?:--?[a-z\d][a-z-]*|[A-Z]+[_@][A-Z_]+|[\w.@]*\/[\w./-]*[\w/])/g, '`$&`')
}

function renderTable(headings, rows) {
  return [headings, ['---', '---'], ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n')
}

function renderRows(headings, rows) {
  if (rows.length === 0) return []
  return [renderTable(headings, rows.map(([name, text]) => [`\`${name}\``, markCode(text)]))]
}

function renderCommand(command) {
  return [
    `## ${command.name}`,
    `\`${describeUsage(command)}\``,
    ...command.description.map(text => wrap(markCode(text), 0, 120)),
    ['```sh', ...listExampleLines(command.examples, 'npx stratalint'), '```'].join('\n'),
    ...renderRows([nameActions(command), 'what it does'], listActions(command)),
    ...renderRows(['option', 'what it does'], listFlags(command.flags)),
  ]
}

export function render() {
  const summaries = [...COMMANDS].map(([name, { summary }]) => [`[\`${name}\`](#${name})`, summary])
  return `${[
    '# Commands',
    '<!-- Generated from the declarations in cli/ by "npm run reference". -->',
    'The examples are for npm, in a project that has adopted stratalint. With another package manager, write\n'
    + '`pnpm exec`, `yarn` or `bun run` in place of `npx`. [Getting started](getting-started.md) shows how to run\n'
    + 'the first `init`. In a terminal, `npx stratalint help check` prints what this page says about `check`.',
    renderTable(['command', 'what it does'], summaries),
    'Every command takes the first two of these options, and `--version` stands in place of a command.',
    ...renderRows(['option', 'what it does'], [...listFlags(COMMON_FLAGS), VERSION_ROW]),
    ...[...COMMANDS.values()].flatMap(({ load }) => renderCommand(load().declaration)),
    '## Exit codes',
    'Results go to stdout, and progress and errors to stderr. Nothing asks a question without a terminal.',
    ...renderRows(['code', 'meaning'], EXIT_CODES),
  ].join('\n\n')}\n`
}
