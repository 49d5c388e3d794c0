import fs from 'node:fs'
import { readBytes, readText } from '../../project/text'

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
    for (const { file, edit } of edits) fs.writeFileSync(file, edit(readText(file) ?? ''))
    await run()
  } finally {
    for (const [file, bytes] of originals) {
      if (bytes) fs.writeFileSync(file, bytes)
      else fs.rmSync(file, { force: true })
    }
  }
}
