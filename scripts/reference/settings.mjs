import { SETTINGS } from '../../dist/project/setting-definitions.js'

export const file = 'docs/settings.md'

const INTRODUCTION = `# Settings

Settings go under \`stratalint\` in package.json. None is required. Rules are not settings: you change them in your
ESLint config.

\`\`\`json
{
  "stratalint": {
    "with": ["prettier"],
    "fixes": { "prefer-const": false },
    "stats": { "endpoint": "https://lint.example.com" }
  }
}
\`\`\`

Each package.json from the current folder up to the top of the repository counts, and the nearest one that has a setting
wins. The keys of \`stats\` are taken one by one, so a monorepo sets the endpoint once. What no package.json sets comes
from [your team's package](team-standard.md), if it has a default for it.

An unknown or invalid setting stops \`check\` with exit code 2. A key that starts with \`//\` is a comment.

## Completion in an editor

Add this to \`.vscode/settings.json\`, and VS Code completes, explains and checks the settings as you type:

\`\`\`json
{
  "json.schemas": [
    { "fileMatch": ["package.json"], "url": "./node_modules/eslint-config-stratalint/package.schema.json" }
  ]
}
\`\`\`

In another editor, map package.json to the same file. That schema covers a whole package.json. The JSON schema of the
\`stratalint\` key alone is exported as \`eslint-config-stratalint/settings.schema.json\`.
`

const OWN_VARIABLES = {
  STRATALINT_DEBUG: 'When on, every command acts as with `--debug`, also in a hook.',
  STRATALINT_NO_WORKER: 'When on, no worker is used, whatever the `worker` setting says.',
  STRATALINT_WORKER_IDLE_SECONDS: 'How long an idle worker stays. The default is 1800.',
  STRATALINT_OLD_PROBLEMS: '`show` makes a lint script report and fix the old problems too. `skip` leaves them out '
    + 'where ESLint would report them, as in a Makefile.',
  STRATALINT_ENDPOINT: 'Wins over `stats.endpoint`. A project that has turned statistics off still sends nothing.',
  STRATALINT_SEND_TOKEN: 'Sent with each delivery as a Bearer token, and never stored or printed. For `serve`, the '
    + 'token that may only send.',
  STRATALINT_TOKEN: 'Sent where there is no `STRATALINT_SEND_TOKEN`. For `serve`, the token that may read and send.',
}

const COMMON_VARIABLES = {
  DO_NOT_TRACK: 'When on, nothing is recorded or delivered.',
  CI: 'When on, there is no worker by default, and statistics are delivered in the foreground, for at most 2 seconds.',
  'NO_COLOR FORCE_COLOR TERM': 'Turn colors off or on. `TERM=dumb` also turns off live progress.',
  'HTTP_PROXY HTTPS_PROXY NO_PROXY': 'The proxy for delivering statistics. The lowercase names win.',
  ESLINT_USE_FLAT_CONFIG: '`false` chooses the `.eslintrc`, as it does for ESLint.',
  HUSKY: 'With `0`, husky is not asked to install its hooks.',
  'XDG_CACHE_HOME LOCALAPPDATA': 'Outside a git repository, where `init` keeps what it needs to undo an interrupted '
    + 'run. The default is `~/.cache`.',
}

const CONTEXT = `Other programs set these, and stratalint reads them to learn where it runs:

| set by | variables | what they decide |
| --- | --- | --- |
| GitHub Actions, GitLab CI | \`GITHUB_*\`, \`GITLAB_CI\`, \`CI_*\` | which commits [a CI job](ci.md) checks |
| git, pre-commit, husky | \`GIT_*\`, \`PRE_COMMIT*\`, \`HUSKY_*\` | what is being committed or pushed |
| a script runner, a build or a CI host | \`npm_lifecycle_event\`, \`NODE_RUN_SCRIPT_NAME\`, \
\`NX_TASK_TARGET_TARGET\`, \`NODE_ENV\`, \`CI\`, \`CONTINUOUS_INTEGRATION\`, \`BUILD_NUMBER\`, \`TF_BUILD\`, \
\`CODEBUILD_BUILD_ID\`, \`bamboo_buildKey\` | whether ESLint leaves out [the old problems](existing-project.md) |
| you, for Node or a package manager | \`npm_config_*\`, \`YARN_*\`, \`XDG_CONFIG_HOME\`, \`NODE_PATH\`, \
\`NODE_OPTIONS\`, \`PATH\` | the registry and its settings, and where packages and programs are found |
| stratalint, for its own processes | \`STRATALINT_INSTALLING\`, \`STRATALINT_WORKER_TOKEN\` | nothing that you \
should set |
`

function printSetting(keys, { type, description, byDefault, example }) {
  const written = keys.reduceRight((value, key) => `{ "${key}": ${value} }`, JSON.stringify(example))
  const section = [
    `### \`${keys.join('.')}\``,
    description,
    `\`\`\`json\n{ "stratalint": ${written} }\n\`\`\``,
    `- Value: ${type.expected}.\n- Default: ${byDefault}.\n`,
  ].join('\n\n')
  const inner = Object.entries(type.keys ?? {}).map(([key, each]) => printSetting([...keys, key], each))
  return [section, ...inner].join('\n')
}

function printVariables(variables) {
  const rows = Object.entries(variables)
    .map(([names, effect]) => `| \`${names.replaceAll(' ', '`, `')}\` | ${effect} |\n`)
  return `| variable | effect |\n| --- | --- |\n${rows.join('')}`
}

export function render() {
  return [
    INTRODUCTION,
    '## In package.json\n',
    ...Object.entries(SETTINGS).map(([key, definition]) => printSetting([key], definition)),
    '## Environment variables\n',
    '```sh\nSTRATALINT_NO_WORKER=1 git commit\n```\n',
    'A switch is on with any value but an empty one, `0` or `false`.\n',
    printVariables(OWN_VARIABLES),
    'These have the meaning that they have in other tools:\n',
    printVariables(COMMON_VARIABLES),
    CONTEXT,
  ].join('\n')
}
