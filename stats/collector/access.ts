import { createHash, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import net from 'node:net'
import { Refusal } from './refusal'

export interface Tokens {
  /** Reads and sends. */
  token?: string
  /** Only sends. */
  sendToken?: string
}

/** What a route takes. */
export type Access = 'open' | 'send' | 'read'

const LOOPBACK = new net.BlockList()
LOOPBACK.addSubnet('127.0.0.0', 8)
LOOPBACK.addAddress('::1', 'ipv6')

/**
 * Takes a name or a bare address. Of the names only `localhost` counts, as any other can be pointed
 * elsewhere.
 */
export function isLoopback(host: string): boolean {
  const family = net.isIP(host)
  if (family === 0) return host.toLowerCase() === 'localhost'
  return LOOPBACK.check(host, family === 6 ? 'ipv6' : 'ipv4')
}

function readOfferedToken(authorization = ''): string {
  const [, scheme = '', value = ''] = /^(bearer|basic) +(?! )(.*)$/i.exec(authorization) ?? []
  if (scheme.toLowerCase() !== 'basic') return value
  const credentials = Buffer.from(value, 'base64').toString()
  return credentials.slice(credentials.indexOf(':') + 1)
}

/** Digests are of one length, so comparing them tells nothing of the token's. */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

export function requireAccess({ headers }: IncomingMessage, tokens: Tokens, access: Access): void {
  const { token, sendToken } = tokens
  if (access === 'open') return
  if (token) {
    const offered = digest(readOfferedToken(headers.authorization))
    if (timingSafeEqual(offered, digest(token))) return
    const isSender = sendToken && timingSafeEqual(offered, digest(sendToken))
    if (isSender && access === 'send') return
    const advice = 'Send the value of STRATALINT_TOKEN as a Bearer token, or as the password.'
    // After a 403 a browser would not ask for the password again.
    throw new Refusal(401, isSender ? `That token can only send events. ${advice}` : advice, {
      'www-authenticate': 'Basic realm="stratalint", charset="UTF-8"',
    })
  }
  // A web page can point its own name at this machine, but its requests still carry that name.
  const [, bracketed, plain] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(headers.host ?? '') ?? []
  if (isLoopback(bracketed ?? plain ?? '')) return
  throw new Refusal(
    403,
    'Without STRATALINT_TOKEN this server answers only to a loopback name, such as localhost.',
  )
}
