import { describe, expect, test } from 'vitest'
import { Draft } from '../../project/draft'
import { relativePath } from '../../project/paths'
import { planDockerfiles } from '../../installer/plan/docker'
import { sandbox } from '../support/sandbox.mjs'
import { planOf } from './support.mjs'

const OWN = { name: 'eslint-config-stratalint', spec: 'file:./.stratalint/own.tgz', action: 'add' }
const PACKAGE = { 'package.json': { scripts: { setup: 'npm ci' } }, 'package-lock.json': { lockfileVersion: 3 } }
const COPY = '+COPY .stratalint ./.stratalint'

/** In `files`, a line that starts with `+` is one that the plan has to add. A second plan adds nothing. */
function expectPlan(files, { dir = '.', choices = [OWN] } = {}) {
  const mapTexts = edit => Object.fromEntries(Object.entries(files).map(([file, content]) => (
    [file, typeof content === 'string' ? edit(content) : content]
  )))
  const before = mapTexts(text => text.replace(/^\+.*\r?\n/gm, ''))
  const after = mapTexts(text => text.replace(/^\+/gm, ''))
  const project = sandbox(before)
  function plan() {
    const draft = new Draft()
    const root = { lockfile: `${dir}/package-lock.json`, hooks: {} }
    const notes = planDockerfiles({ state: { root: project.dir }, root, dir: project.path(dir), draft }, choices)
    const changes = draft.changes().map(change => [relativePath(project.dir, change.path), String(change.after)])
    return { notes, changes: Object.fromEntries(changes) }
  }
  const { notes, changes } = plan()
  expect({ ...before, ...changes }).toEqual(after)
  project.write(changes)
  expect(plan().changes).toEqual({})
  return notes
}

const lines = (...all) => `${['FROM node:22 AS base', 'WORKDIR /app', ...all].join('\n')}\n`

describe('a Dockerfile', () => {
  test.for(Object.entries({
    'copies the manifests': lines('COPY package*.json ./', COPY, '', '# Install', 'RUN npm ci', 'COPY . .'),
    'has CRLF and lower case': lines(
      'copy package.json .',
      COPY,
      'run yarn --frozen-lockfile',
    ).replaceAll('\n', '\r\n'),
    'uses the JSON form and an owner': lines(
      'COPY --chown=node:node ["package.json", "./"]',
      '+COPY --chown=node:node .stratalint ./.stratalint',
      'RUN ["npm", "install"]',
    ),
    'continues its lines': lines(
      'COPY package.json \\',
      '  # the lockfile',
      '  package-lock.json ./',
      COPY,
      'RUN apk add git \\',
      ' && CI=1 pnpm --filter api i',
    ),
    'installs elsewhere': lines(
      'ADD package.json /tmp/package.json',
      '+COPY .stratalint /tmp/.stratalint',
      'RUN cd /tmp && npm install',
    ),
    'has variables': lines(
      'ENV HOME=/srv',
      'WORKDIR $HOME/api',
      'COPY package.json $HOME/api/',
      COPY,
      'RUN bun install',
    ),
    'has a here-document': lines('COPY package.json .', COPY, 'RUN <<EOF', 'set -e', 'npm ci', 'EOF'),
    'chooses its manager': lines(
      'COPY package.json yarn.lock* ./',
      COPY,
      'RUN if [ -f yarn.lock ]; then yarn --network-timeout 9; fi',
    ),
    'installs through a script': lines('COPY package.json .', COPY, 'RUN npm run setup'),
    'fetches from the lockfile': lines(
      'COPY package-lock.json .',
      COPY,
      'RUN pnpm fetch',
      'COPY . .',
      'RUN pnpm i --offline',
    ),
    'installs twice': lines('COPY package.json .', COPY, 'RUN npm ci', 'FROM base AS more', 'RUN npm prune'),
    'installs in a later stage': lines(
      'COPY . .',
      'RUN npm ci',
      'FROM node',
      'COPY --from=base /app/package*.json ./',
      COPY,
      'RUN yarn --production',
    ),
    'installs what turbo pruned': lines(
      'COPY . .',
      'RUN turbo prune web --docker',
      'FROM node',
      'COPY --from=0 /app/out/json/ .',
      COPY,
      'RUN yarn',
    ),
    'mounts the manifests': lines(
      'RUN --mount=type=cache,target=/root/.npm \\',
      '+  --mount=type=bind,source=.stratalint,target=.stratalint \\',
      '  --mount=type=bind,source=package.json,target=package.json \\',
      '  npm ci',
    ),
    'copies everything first': lines('COPY . .', 'RUN npm ci'),
    'mounts everything': lines('RUN --mount=target=.,rw npm ci'),
    'leaves development out with npm ci': lines('COPY package*.json ./', 'RUN npm ci --omit=dev'),
    'installs only tools': lines(
      'COPY package.json .',
      'RUN apk add yarn && npm i -g pm2 && yarn --version && yarn build',
    ),
  }))('that %s', ([, Dockerfile]) => {
    expect(expectPlan({ ...PACKAGE, Dockerfile })).toEqual([])
  })

  const PLAIN = lines('COPY package.json ./', COPY, 'RUN npm ci')
  const UNTOUCHED = PLAIN.replace(`${COPY}\n`, '')

  test('is found under any usual name, and that of another package is left alone', () => {
    const names = ['Dockerfile.dev', 'api.Dockerfile', 'Containerfile']
    const ours = Object.fromEntries(names.map(name => [name, PLAIN]))
    const others = { 'Dockerfile.md': UNTOUCHED, 'client/package.json': {}, 'client/Dockerfile': UNTOUCHED }
    expect(expectPlan({ ...PACKAGE, ...ours, ...others })).toEqual([])
  })

  test('may be built from a folder above the package', () => {
    const Dockerfile = lines(
      'COPY api/package.json api/',
      '+COPY api/.stratalint ./api/.stratalint',
      'RUN npm --prefix api ci',
    )
    const ignored = '**/*.tgz\n+!api/.stratalint\n'
    const files = { 'api/package.json': {}, 'api/Dockerfile': Dockerfile, '.dockerignore': ignored }
    expect(expectPlan(files, { dir: 'api' })).toEqual([])
  })

  test('in a folder of its own goes by the Compose file, and gets a note where nothing says', () => {
    expect(expectPlan({ ...PACKAGE, 'docker/Dockerfile': PLAIN })).toEqual([])
    const two = { ...PACKAGE, 'client/package.json': {} }
    const compose = 'services:\n  api:\n    build: { context: ., dockerfile: docker/Dockerfile }\n'
    expect(expectPlan({ ...two, 'docker/Dockerfile': PLAIN, 'compose.yaml': compose })).toEqual([])
    expect(expectPlan({ ...two, 'docker/Dockerfile': UNTOUCHED }))
      .toEqual([expect.stringMatching(/docker\/Dockerfile .* copy \.stratalint /)])
  })

  test('gets a team\'s tarball too, and nothing for a package from a registry', () => {
    const Dockerfile = lines('COPY package.json ./', COPY, '+COPY tools/team.tgz ./tools/team.tgz', 'RUN npm ci')
    const team = { name: 'team', spec: 'file:./tools/team.tgz', action: 'add' }
    expectPlan({ ...PACKAGE, Dockerfile }, { choices: [OWN, team] })
    expectPlan({ ...PACKAGE, Dockerfile: UNTOUCHED }, { choices: [{ ...OWN, spec: '^1.0.0' }] })
  })

  test.for([
    '.*\n+!.stratalint\n',
    '*\n!package.json\n+!.stratalint\n',
    '/.stratalint/\r\n+!.stratalint\r\n',
    '*.tgz\nnode_modules\n',
  ])('sees the folder through the .dockerignore %j', (text) => {
    expectPlan({ ...PACKAGE, Dockerfile: lines('COPY . .', 'RUN npm ci'), '.dockerignore': text })
  })

  test('is part of the plan of init', async () => {
    const plan = await planOf(sandbox({ 'package.json': { name: 'api' }, Dockerfile: UNTOUCHED }))
    expect(plan.text('Dockerfile')).toBe(PLAIN.replace('+', ''))
  })
})
