import { expect, test } from 'vitest'
import { redact } from '../../cli/redact'
import { seededRandom } from '../support/seeded-random.mjs'

const LETTERS = [...'ABCDEFGHJKLMNPQRSTUVWXYZ']
const PLACES = [
  secret => `registry=https://user:${secret}@registry.example.test/npm/`,
  secret => `"acme": "git+https://${secret.replaceAll('/', '')}@example.test/acme.git#main",`,
  secret => `https://example.test/acme.tgz?v=1&signature=${secret}`,
  secret => `//registry.example.test/:_authToken=${secret}`,
  secret => `_auth = ${secret}`,
  secret => `//registry.example.test/:_password="${secret} ${secret}"`,
  secret => `  npmAuthIdent: 'me:${secret}'`,
  secret => `https-proxy=me:${secret.replaceAll('/', '')}@proxy.example.test:3128`,
  secret => `HTTPS_PROXY=http://me:${secret}@proxy.example.test:3128`,
  secret => `{ "name": "app", "token": "${secret}" }`,
  secret => `STRATALINT_TOKEN=${secret} npx stratalint serve`,
  secret => `serve --token ${secret} --port 80`,
  secret => `serve --send-token=${secret}`,
  secret => `Authorization: Bearer ${secret}`,
  secret => `ENV API_KEY=${secret}`,
]

function makeSecret({ pick, below }) {
  const part = () => Array.from({ length: 6 + below(6) }, () => pick(LETTERS)).join('')
  const parts = [part(), part()]
  return { parts, secret: parts.join(pick([...'+/=@:$%!._-', ''])) }
}

test('no part of a secret is left, wherever it stands, and the lines around it stay', () => {
  for (let seed = 0; seed < 1000; seed++) {
    const random = seededRandom(seed)
    const { parts, secret } = makeSecret(random)
    const line = random.pick(['', '+', '-', ' ']) + random.pick(PLACES)(secret)
    const result = redact(`above\n${line}\nbelow`, {})
    for (const part of parts) expect(result, line).not.toContain(part)
    expect(result.split('\n')).toEqual(['above', expect.stringContaining('***'), 'below'])
  }
})

test('a secret of the environment is masked in any text, URL-encoded too', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed)
    const { secret } = makeSecret(random)
    const name = random.pick(['STRATALINT_TOKEN', 'NPM_TOKEN', 'npm_config__auth', 'OTEL_EXPORTER_OTLP_HEADERS'])
    expect(redact(`a ${secret} b/${encodeURIComponent(secret)}/c`, { [name]: secret })).toBe('a *** b/***/c')
  }
})

test('a token is known by its form', () => {
  expect(redact(`got npm_${'a1'.repeat(18)} back`, {})).toBe('got *** back')
})

test.for([
  '    "next-auth": "5.0.0-beta.3",',
  '    "jsonwebtoken": "^9",',
  '  "author": "Ada Lovelace",',
  '  \'no-secrets/no-secrets\': \'error\',',
  '  persist-credentials: false',
  '//registry.example.test/:_authToken=${NPM_TOKEN}',
  'http://localhost:4873/@acme/eslint-config',
])('%s is no secret', (line) => {
  expect(redact(line, { GIT_AUTHOR_NAME: 'Ada Lovelace', USE_AUTH: 'false' })).toBe(line)
})
