// Why a delivery failed, and how that is put to the user.

/** The code of a proxy variable that holds no http or https URL. */
export const BAD_PROXY = 'BAD_PROXY'
export const TIMED_OUT = 'ABORT_ERR'

const CERTIFICATE_CODE = /CERT|_SIGNATURE|_CA$/

/** It holds no text of a server's or an error's, which might echo a token or a password. */
export interface Failure {
  status?: number
  /** That of the error, where no answer came. */
  code?: string
  /** The variable that named the proxy, if one was used. */
  proxy?: string
  isFromProxy?: boolean
}

/** A cause is part of a sentence, and advice is a whole one without its full stop. */
export interface Explanation {
  cause: string
  advice: string
}

export function findTokenVariable(): string {
  return process.env.STRATALINT_SEND_TOKEN?.trim() ? 'STRATALINT_SEND_TOKEN' : 'STRATALINT_TOKEN'
}

function nameEndpointSource(): string {
  return process.env.STRATALINT_ENDPOINT?.trim() ? 'STRATALINT_ENDPOINT' : '"stratalint.stats.endpoint"'
}

export function explainFailure({ status, code, proxy, isFromProxy }: Failure): Explanation {
  const checkProxy = `Check ${proxy ?? 'HTTP_PROXY and HTTPS_PROXY'}, or add the collector to NO_PROXY`
  if (code === BAD_PROXY) return { cause: `${proxy} is no http or https URL`, advice: checkProxy }
  if (isFromProxy) return { cause: `the proxy answered with status ${status}`, advice: checkProxy }

  const route = proxy ? ` through ${proxy}` : ''
  if (code && CERTIFICATE_CODE.test(code)) {
    const advice = 'Check its name and dates, or trust its authority with NODE_EXTRA_CA_CERTS'
    return { cause: `the certificate was not accepted${route} (${code})`, advice }
  }
  const checkRoute = `Check the collector${proxy ? `, ${proxy}` : ''} and ${nameEndpointSource()}`
  if (status === undefined) {
    const detail = code && code !== TIMED_OUT ? code : 'no answer in time'
    return { cause: `the collector was out of reach${route} (${detail})`, advice: checkRoute }
  }
  const cause = `the collector answered${route} with ${status < 300 ? 'a web page' : `status ${status}`}`
  return { cause, advice: status === 401 || status === 403 ? `Check ${findTokenVariable()}` : checkRoute }
}
