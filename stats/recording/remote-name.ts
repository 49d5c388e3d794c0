import path from 'node:path'
import type { Repository } from '../../project/git'
import { readText } from '../../project/text'

const SCHEME = /(?:https?|ssh|git|git\+ssh|ssh\+git|git\+https|ftps?):\/\//.source
const USER_HOST_AND_PORT = /(?:[^/?#]*@)?([\w.-]+|\[[\da-f:]+\])(?::\d*)?/.source
const URL_FORM = new RegExp(`^${SCHEME}${USER_HOST_AND_PORT}/(.*)$`, 'i')
// A host of one letter is a drive, and two colons name a remote helper.
const SCP_FORM = /^(?:[^/]*@)?([\w.-]{2,}):(?!\/\/|:)(.*)$/

/**
 * The host and path of a remote's URL. Undefined for a local path, and wherever a secret could pass
 * for part of the name.
 */
export function parseRemoteUrl(url: string): string | undefined {
  const [, host, rest] = URL_FORM.exec(url) ?? SCP_FORM.exec(url) ?? []
  if (!host || !rest || /[@\\]/.test(rest)) return undefined
  const folders = rest.replace(/[?#;].*/, '').split('/').filter(Boolean).join('/').replace(/\/?\.git$/, '')
  if (!folders) return undefined
  // Azure DevOps, GitHub and GitLab have other addresses for ssh.
  return `${host.toLowerCase()}/${folders}`
    .replace(/^ssh\.(dev\.azure\.com)\/v3\/|^(?:alt)?ssh\.(git(?:hub|lab)\.com)\//, '$1$2/')
    .replace('/_git/', '/')
}

/** The first URL of each remote. Asking git would cost every commit another process. */
function parseRemotes(config: string): Map<string, string> {
  const remotes = new Map<string, string>()
  let remote: string | undefined
  for (const line of config.replace(/\\\r?\n/g, '').split('\n')) {
    const [, header, entry = ''] = /^\s*(\[[^\]]*\])?\s*(.*)/.exec(line) ?? []
    if (header) remote = /^\[remote[\s.]+(?![\s.])"?(.*?)"?\]$/i.exec(header)?.[1]
    const url = remote === undefined ? undefined : /^url\s*=((?:"[^"]*"|[^"#;])*)/i.exec(entry)?.[1]
    if (remote && url && !remotes.has(remote)) remotes.set(remote, url.replaceAll('"', '').trim())
  }
  return remotes
}

/** That of `origin`, or else of the first remote. */
export function readRemoteName({ commonDir }: Repository): string | undefined {
  const remotes = parseRemotes(readText(path.join(commonDir, 'config')) ?? '')
  const url = remotes.get('origin') ?? [...remotes.values()][0]
  return url === undefined ? undefined : parseRemoteUrl(url)
}
