import { isExecutable } from './disk'
import { type FileChange, isSameContent } from './file-change'
import { decodeText, encodeText, readBytes } from './text'

/**
 * Pending edits over the disk. Each planner sees what the earlier ones wrote, and nothing is saved.
 * Paths are absolute.
 */
export class Draft {
  private readonly files = new Map<string, FileChange>()

  private track(file: string): FileChange {
    let change = this.files.get(file)
    if (!change) {
      const before = readBytes(file)
      change = { path: file, before, after: before }
      this.files.set(file, change)
    }
    return change
  }

  /** The text without its byte-order mark; undefined when there is no such file. */
  read(file: string): string | undefined {
    const { after } = this.track(file)
    return after && decodeText(after).text
  }

  readBytes(file: string): Buffer | undefined {
    return this.track(file).after
  }

  /** Text is saved in the encoding that the file has. Its mode stays unless `executable` is given. */
  write(file: string, content: string | Buffer, { executable }: { executable?: boolean } = {}): void {
    const change = this.track(file)
    const encoding = change.after ? decodeText(change.after).encoding : 'utf8'
    change.after = typeof content === 'string' ? encodeText({ text: content, encoding }) : content
    if (executable === undefined) return
    change.executable = executable === isExecutable(file) ? undefined : executable
  }

  remove(file: string): void {
    this.track(file).after = undefined
  }

  /** The files that end up different from the disk. */
  changes(): FileChange[] {
    return [...this.files.values()].filter(({ before, after }) => !isSameContent(before, after))
  }
}

/** A file that does not exist counts as empty. */
export function editFile(draft: Draft, file: string, edit: (text: string) => string): void {
  draft.write(file, edit(draft.read(file) ?? ''))
}
