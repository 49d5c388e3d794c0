// People paste our output into bug reports, and CI keeps it in logs.

const MASK = '***'
const SECRET_WORDS = 'token|secret|passw(?:or)?d|passphrase|credential|(?:api|access|private)[_-]?key|auth(?!or(?!iz))'
const SECRET_VARIABLE = new RegExp(`${SECRET_WORDS}|_(?:key|pass|headers)$`, 'i')
/** A shorter value, such as `1` or `false`, would be found in ordinary text. */
const SHORTEST_SECRET = 6

/** As in `_authToken=x`, `"password": "x"` and `Authorization: Bearer x`. */
const SETTING = new RegExp(
  String.raw`((?:${SECRET_WORDS})[\w-]{0,40}["']?[ \t]*[=:][ \t]*)("(?:\\.|[^"\\\n])*"|'(?:''|[^'\n])*'|.+)`,
  'gi',
)
const FLAG = new RegExp(String.raw`(--[\w-]{0,40}(?:${SECRET_WORDS})[\w-]{0,40} +)(?!-)("[^"\n]*"|'[^'\n]*'|\S+)`, 'gi')
/** The version of a package such as next-auth, the severity of a rule, a switch, or a variable's name. */
const HARMLESS =
  /^["']?(?:[~^]?\d+\.\d+\.\d+(?:-[\w.]+)?|[~^]\d[\d.]*|off|warn|error|true|false|\$\{[\w{} .]+\})["']?,?$/
const KNOWN_TOKEN = /\b(?:npm_[A-Za-z\d]{30,}|gh[opsur]_\w{30,}|github_pat_\w{30,}|glpat-[\w-]{20,})/g
/** A proxy is often written with no scheme. */
const PROXY_LOGIN = /(proxy["'=: \t]{1,9})[^\s/]+@/gi

function listSecretValues(env: NodeJS.ProcessEnv): string[] {
  return Object.entries(env)
    .flatMap(([name, value = '']) => (SECRET_VARIABLE.test(name) && value.length >= SHORTEST_SECRET ? [value] : []))
    .flatMap(value => [value, encodeURIComponent(value)])
    .sort((one, other) => other.length - one.length)
}

/** Takes the part of a URL from `://` on. A password may hold a slash, but a port is no password. */
function redactUrl(url: string): string {
  return url
    .replace(/^:\/\/(?:[^/:@]*:(?!\d+\/).*|[^/]*)@/, `://${MASK}@`)
    .replace(/([?&][\w.-]+=)[^&"']+/g, `$1${MASK}`)
}

function redactValue(match: string, name: string, value: string): string {
  if (HARMLESS.test(value)) return match
  const quote = /^(["']).*\1$/.exec(value)?.[1] ?? ''
  return name + quote + MASK + quote
}

/** Masks tokens and passwords: those that `env` holds, and those that their place or form gives away. */
export function redact(text: string, env: NodeJS.ProcessEnv = process.env): string {
  return listSecretValues(env)
    .reduce((result, secret) => result.replaceAll(secret, MASK), text)
    .replace(/:\/\/\S+/g, redactUrl)
    .replace(PROXY_LOGIN, `$1${MASK}@`)
    .replace(SETTING, redactValue)
    .replace(FLAG, redactValue)
    .replace(KNOWN_TOKEN, MASK)
}
