// Adds to a Dockerfile what each of its installs would now miss.
import path from 'node:path'
import { splice } from '../../../project/edit/layout'
import { dirname, join } from '../../../project/paths'
import { detectLineEnding } from '../../../project/text'
import { findFlag, type Instruction, parseDockerfile, readScript } from './dockerfile'
import { describeInImage, Image, type Placed, type Stage } from './image'
import { listInstallCommands } from './install-commands'

/** Paths are relative to the build context. */
export interface Needs {
  /** The package.json and the lockfile, which name the files below. */
  manifests: string[]
  /** Each file that an install reads, with the folder or file to copy for it. */
  files: { file: string, source: string }[]
  scripts: Record<string, string>
}

export interface EditedDockerfile {
  text: string
  /** Whether it installs the package at all. */
  installs: boolean
}

interface Insertion {
  offset: number
  text: string
}

interface Missing {
  source: string
  target: string
  anchor: Placed
}

/** What `file` of the context is in the image, where it lies as it did beside `anchor`. */
function placeBeside(anchor: Placed, file: string): string {
  return join(dirname(anchor.at), path.posix.relative(dirname(anchor.origin), file))
}

/** A package.json counts before a lockfile, and one in the working folder before others. */
function findAnchors(stage: Stage, visible: readonly Placed[], needs: Needs): Placed[] {
  const [all = []] = needs.manifests
    .map(manifest => visible.filter(({ origin }) => origin === manifest))
    .filter(found => found.length > 0)
  const here = all.filter(({ at }) => dirname(at) === stage.workdir)
  return all.length > here.length ? [...here, ...all.filter(one => !here.includes(one)).slice(-1)] : here
}

function listMissing(stage: Stage, visible: readonly Placed[], anchors: readonly Placed[], needs: Needs): Missing[] {
  const missing = new Map<string, Missing>()
  for (const anchor of anchors) {
    for (const { file, source } of needs.files) {
      const at = placeBeside(anchor, file)
      if (visible.some(placed => placed.origin === file && placed.at === at)) continue
      const target = describeInImage(stage, placeBeside(anchor, source))
      missing.set(target, { source, target, anchor })
    }
  }
  return [...missing.values()]
}

function printCopy({ source, target, anchor: { by } }: Missing): string {
  const owner = typeof by === 'object' ? findFlag(by, 'chown') : undefined
  const paths = /\s/.test(source + target) ? `["${source}", "${target}"]` : `${source} ${target}`
  return ['COPY', owner, paths].filter(Boolean).join(' ')
}

/** It goes before the mount of the manifest, and on a line of its own if that one has one. */
function insertMount(text: string, run: Instruction, flag: string, { source, target }: Missing): Insertion {
  const offset = text.indexOf(flag, run.start)
  const gap = /^[ \t]*[\\`][ \t]*\r?\n[ \t]*/.exec(text.slice(offset + flag.length))?.[0] ?? ' '
  return { offset, text: `--mount=type=bind,source=${source},target=${target.replace(/^\.\//, '')}${gap}` }
}

function insertCopy(text: string, previous: Instruction, run: Instruction, missing: Missing): Insertion {
  const indent = /^[ \t]*/.exec(text.slice(run.start))?.[0] ?? ''
  return { offset: previous.end, text: detectLineEnding(text) + indent + printCopy(missing) }
}

function readsDevDependencies(run: Instruction, { scripts }: Needs): boolean {
  return listInstallCommands(readScript(run), scripts).some(({ isProductionOnly }) => !isProductionOnly)
}

/** Stops at the first install that misses something, since a later one may get it from there. */
function findInsertion(text: string, needs: Needs): { insertion?: Insertion, installs: boolean } {
  const image = new Image([...needs.manifests, ...needs.files.map(({ file }) => file)])
  let installs = false
  let previous: Instruction | undefined
  for (const instruction of parseDockerfile(text)) {
    if (previous && instruction.verb === 'RUN' && readsDevDependencies(instruction, needs)) {
      const visible = [...image.stage.files, ...image.listMounted(instruction)]
      const anchors = findAnchors(image.stage, visible, needs)
      const [missing] = listMissing(image.stage, visible, anchors, needs)
      installs ||= anchors.length > 0
      if (missing) {
        const { by } = missing.anchor
        const insertion = typeof by === 'string'
          ? insertMount(text, instruction, by, missing)
          : insertCopy(text, previous, instruction, missing)
        return { insertion, installs }
      }
    }
    image.carryOut(instruction)
    previous = instruction
  }
  return { installs }
}

/** Undefined where an added line does not bring the file, as with a path that is too odd to follow. */
export function editDockerfile(original: string, needs: Needs): EditedDockerfile | undefined {
  const mostInsertions = 2 * needs.files.length * parseDockerfile(original).length
  let text = original
  for (let count = 0; count <= mostInsertions; count++) {
    const { insertion, installs } = findInsertion(text, needs)
    if (!insertion) return { text, installs }
    text = splice(text, insertion.offset, insertion.offset, insertion.text)
  }
  return undefined
}
