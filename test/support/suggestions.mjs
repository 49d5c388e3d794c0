/** The commands in `output` that start stratalint, as they are printed. */
export function listSuggestions(output) {
  return output.match(/(?<=")[^"\n]*(?:stratalint|bin\.js) [a-z][^"\n]*(?=")/g) ?? []
}

/** Runs a line as a user would who typed it into a shell. */
export function type(folder, line) {
  return folder.run(line, [], { shell: true })
}
