import type { Draft } from '../../project/draft'
import { ConfigDocument } from '../../project/edit/config-document'
import { type Path, walk } from '../../project/edit/node'

export interface ConfigString {
  keys: Path
  value: string
}

export function openConfig(draft: Draft, file: string): ConfigDocument {
  return new ConfigDocument(file, draft.read(file) ?? '')
}

/** Saves the edits only if all of them succeed. */
export function editConfig<Result>(
  draft: Draft,
  file: string,
  edit: (document: ConfigDocument) => Result,
): Result {
  const document = openConfig(draft, file)
  const before = document.text
  const result = edit(document)
  if (document.text !== before) draft.write(file, document.text)
  return result
}

/** Every string at or below `from`, in the order of the file. */
export function listStrings(document: ConfigDocument, from: Path = []): ConfigString[] {
  const node = document.at(from)
  if (!node) return []
  return [...walk(node, from)].flatMap(([keys, { literal }]) => (
    typeof literal === 'string' ? [{ keys, value: literal }] : []
  ))
}

/** Removes the value, and the objects that held nothing else. */
export function removeWithParents(document: ConfigDocument, keys: Path): void {
  const parent = keys.slice(0, -1)
  const isOnlyChild = parent.length > 0 && document.at(parent)?.members.length === 1
  if (isOnlyChild) removeWithParents(document, parent)
  else document.remove(keys)
}
