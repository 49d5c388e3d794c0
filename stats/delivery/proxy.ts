// Which proxy the environment names for a URL. The variables have no standard, so this follows curl.
import net from 'node:net'
import querystring from 'node:querystring'

export interface Proxy {
  /** The variable that names it. Its value may hold a password, so only this is ever shown. */
  variable: string
  /** Without credentials. Undefined if the value is no http or https URL. */
  url?: URL
  headers: Record<string, string>
}

/** A URL has an IPv6 address in brackets. */
export const removeBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1')

export function findPort({ port, protocol }: URL): string {
  return port || (protocol === 'https:' ? '443' : '80')
}

function findVariable(
  env: NodeJS.ProcessEnv,
  name: string,
): { variable: string, value: string } | undefined {
  return [name.toLowerCase(), name.toUpperCase()]
    .map(variable => ({ variable, value: env[variable]?.trim() ?? '' }))
    .find(({ value }) => value !== '')
}

/** `range` is an address, with or without the length of its prefix. */
function isInRange(address: string, range: string): boolean {
  const [first = '', bits] = range.split('/')
  if (net.isIP(first) !== net.isIP(address)) return false
  const [family, allBits] = net.isIPv6(address) ? ['ipv6', 128] as const : ['ipv4', 32] as const
  const prefix = bits ? Number(bits) : allBits
  if (!Number.isInteger(prefix) || prefix < 0 || prefix > allBits) return false
  const list = new net.BlockList()
  list.addSubnet(first, prefix, family)
  return list.check(address, family)
}

function isExempt(url: URL, entry: string): boolean {
  const [, pattern = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? []
  if (port && port !== findPort(url)) return false
  if (pattern === '*') return true
  const host = removeBrackets(url.hostname).replace(/\.$/, '')
  if (net.isIP(host)) return isInRange(host, removeBrackets(pattern))
  const domain = pattern.replace(/^\*?\.|\.$/g, '')
  return host === domain || host.endsWith(`.${domain}`)
}

/** Undefined if the URL is reached directly. */
export function findProxy(url: URL, env: NodeJS.ProcessEnv = process.env): Proxy | undefined {
  const named = findVariable(env, `${url.protocol.replace(':', '')}_proxy`)
  const exemptions = findVariable(env, 'no_proxy')?.value.toLowerCase().split(/[\s,]+/) ?? []
  if (!named || exemptions.some(entry => isExempt(url, entry))) return undefined
  const { variable, value } = named
  const address = value.includes('://') ? value : `http://${value}`
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return { variable, headers: {} }
  const { origin, username, password } = new URL(address)
  const proxy: Proxy = { variable, url: new URL(origin), headers: {} }
  if (username || password) {
    // Unlike decodeURIComponent, this takes a percent sign that nobody has escaped.
    const credentials = Buffer.from(querystring.unescape(`${username}:${password}`))
    proxy.headers['proxy-authorization'] = `Basic ${credentials.toString('base64')}`
  }
  return proxy
}
