import path from 'node:path'
import { type CodeStyle, HOUSE_STYLE } from '../../configs/code-style'
import { LOOSE_RULES, type LooseRule } from '../../configs/style-overrides'
import { isToolConfig } from '../../project/file-roles'
import { readText } from '../../project/text'
import { readEditorconfigStyle } from './editorconfig'
import { readHead, type Source } from './sources'
import { listDepartures } from './style-departures'
import { collectStyleVotes, readLines, type StyleVotes } from './style-votes'

const SAMPLE_SIZE = 60
/** A limit, so that a long table of data does not speak for the project. */
const VOTES_PER_FILE = 20
/** What it takes for the code to overrule .editorconfig. */
const CLEAR_SHARE = 0.75
const CLEAR_VOTES = 3
/** A longer file is data, and slow to read. */
const LONGEST_TEXT = 100_000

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

function collectBallots(root: string, files: string[]): StyleVotes[] {
  const stride = Math.ceil(files.length / SAMPLE_SIZE)
  return files
    .filter((_, index) => index % stride === 0)
    .map(file => collectStyleVotes(readLines(readHead(path.join(root, file)) ?? '', file)))
}

/** `root` is absolute, and `sources` are hand-written. */
export function detectStyle(root: string, sources: Source[]): CodeStyle {
  const all = sources.map(({ file }) => file)
  const own = all.filter(file => !isToolConfig(file))
  const ofCode = collectBallots(root, own)
  const ofTools = collectBallots(root, all.filter(isToolConfig))
  const typicalFile = own[Math.floor(own.length / 2)] ?? all[0] ?? 'index.js'
  const declared = readEditorconfigStyle(path.join(root, typicalFile))

  function decide<Aspect extends keyof CodeStyle>(aspect: Aspect): CodeStyle[Aspect] {
    // The settings of tools are mostly scaffolded, so they count only where the code is silent.
    const voters = ofCode.some(votes => votes[aspect].length > 0) ? ofCode : ofTools
    const ballots = voters.map(votes => votes[aspect])
    return elect<CodeStyle[Aspect]>(ballots, declared[aspect], HOUSE_STYLE[aspect])
  }
  return { semicolons: decide('semicolons'), quotes: decide('quotes'), indent: decide('indent') }
}

/**
 * The formatting rules that some file of a small project breaks. Such a project is mostly as its
 * generator wrote it, and has no style yet to hold those files to.
 */
export function detectLooseRules(root: string, sources: Source[], style: CodeStyle): LooseRule[] {
  if (sources.length > SAMPLE_SIZE) return []
  const broken = sources.flatMap(({ file }) => {
    const text = readText(path.join(root, file)) ?? ''
    return text.length > LONGEST_TEXT ? [] : listDepartures(text, file, style)
  })
  return LOOSE_RULES.filter(rule => broken.includes(rule))
}
