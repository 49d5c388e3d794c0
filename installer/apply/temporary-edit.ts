import fs from 'node:fs'
import { readBytes, readText } from '../../project/text'
import { writeAtomically } from '../../project/write-atomically'

export interface TemporaryEdit {
  file: string
  edit: (text: string) => string
}

/** The files have their edits only while `run` lasts. */
export async function runWithEdits(
  edits: readonly TemporaryEdit[],
  run: () => Promise<void>,
): Promise<void> {
  const originals = new Map(edits.map(({ file }) => [file, readBytes(file)]))
  try {
    for (const { file, edit } of edits) writeAtomically(file, Buffer.from(edit(readText(file) ?? '')))
    await run()
  } finally {
    for (const [file, bytes] of originals) {
      if (bytes) writeAtomically(file, bytes)
      else fs.rmSync(file, { force: true })
    }
  }
}
