import path from 'node:path'
import { type CodeStyle, HOUSE_STYLE } from '../../configs/code-style'
import { isToolConfig } from '../../project/file-roles'
import { readEditorconfigStyle } from './editorconfig'
import { readHead, type Source } from './sources'
import { collectStyleVotes } from './style-votes'

const SAMPLE_SIZE = 60
/** A limit, so that a long table of data does not speak for the project. */
const VOTES_PER_FILE = 20
/** What it takes for the code to overrule .editorconfig. */
const CLEAR_SHARE = 0.75
const CLEAR_VOTES = 3

function elect<Value>(ballots: Value[][], declared: Value | undefined, fallback: Value): Value {
  const votes = new Map<Value, number>([[fallback, 0]])
  let total = 0
  for (const ballot of ballots) {
    const weight = Math.min(1, VOTES_PER_FILE / ballot.length)
    for (const value of ballot) votes.set(value, (votes.get(value) ?? 0) + weight)
    total += weight * ballot.length
  }
  const [winner, count] = [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best))
  const isClear = count >= CLEAR_VOTES && count >= total * CLEAR_SHARE
  return isClear ? winner : declared ?? winner
}

/** `root` is absolute, and `sources` are hand-written. */
export function detectStyle(root: string, sources: Source[]): CodeStyle {
  const all = sources.map(({ file }) => file)
  // The settings of tools are mostly scaffolded, in the style of whoever wrote the scaffold.
  const own = all.filter(file => !isToolConfig(file))
  const files = own.length > 0 ? own : all
  const stride = Math.ceil(files.length / SAMPLE_SIZE)
  const sample = files.filter((_, index) => index % stride === 0)
  const ballots = sample.map(file => collectStyleVotes(readHead(path.join(root, file)) ?? '', file))
  const typicalFile = sample[Math.floor(sample.length / 2)] ?? 'index.js'
  const declared = readEditorconfigStyle(path.join(root, typicalFile))
  return {
    semicolons: elect(ballots.map(votes => votes.semicolons), undefined, HOUSE_STYLE.semicolons),
    quotes: elect(ballots.map(votes => votes.quotes), declared.quotes, HOUSE_STYLE.quotes),
    indent: elect(ballots.map(votes => votes.indent), declared.indent, HOUSE_STYLE.indent),
  }
}
