import type { IncomingMessage } from 'node:http'
import { gunzipSync } from 'node:zlib'
import { errorCode } from '../../project/errors'
import { Refusal } from './refusal'

const LARGEST_BODY_MIB = 8
const LARGEST_BODY = LARGEST_BODY_MIB * 1024 * 1024

function tooLarge(): Refusal {
  return new Refusal(413, `The body is over ${LARGEST_BODY_MIB} MiB, unzipped. Send smaller batches.`)
}

function readBytes(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    let size = 0
    // The rest of a refused body is read and dropped: to hang up on a sender would hide the answer
    // from it.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size <= LARGEST_BODY) chunks.push(chunk)
      else if (chunks.splice(0).length > 0) reject(tooLarge())
    })
    request.on('end', () => resolve(Buffer.concat(chunks.splice(0))))
    request.on('error', () => reject(new Refusal(400, 'The body was cut short.')))
  })
}

function unzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LARGEST_BODY })
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge()
    throw new Refusal(400, 'The body is not valid gzip.')
  }
}

export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const { headers } = request
  const encoding = headers['content-encoding'] ?? 'identity'
  if (!/^application\/json\s*(;|$)/i.test(headers['content-type'] ?? '')) {
    throw new Refusal(415, 'Send OTLP as JSON, with Content-Type: application/json.')
  }
  if (!/^(identity|gzip)$/i.test(encoding)) {
    throw new Refusal(415, 'Send the body as it is, or with Content-Encoding: gzip.')
  }
  if (Number(headers['content-length']) > LARGEST_BODY) throw tooLarge()
  const sent = await readBytes(request)
  const bytes = /gzip/i.test(encoding) ? unzip(sent) : sent
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch {
    throw new Refusal(400, 'The body is not valid JSON in UTF-8.')
  }
}
