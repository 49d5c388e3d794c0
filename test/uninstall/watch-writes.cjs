// Preloaded into the command. Before each change to the disk, it copies the project into COPIES as a
// kill would leave it, with half of a write done. With KILL_BEFORE, it really kills the process, just
// before the file of that name is replaced.
const fs = require('node:fs')
const path = require('node:path')

const { COPIES, KILL_BEFORE } = process.env
let count = 0
let isNested = false

function copyProject(name, file, content) {
  count += 1
  const copy = path.join(COPIES, String(count))
  fs.cpSync('.', copy, { recursive: true })
  if (!name.endsWith('FileSync')) return
  fs[name](path.join(copy, path.relative('.', file)), content.slice(0, content.length / 2))
}

for (const name of ['writeFileSync', 'appendFileSync', 'renameSync', 'rmSync']) {
  const original = fs[name]
  fs[name] = (file, ...rest) => {
    if (isNested || !String(file).startsWith(process.cwd())) return original(file, ...rest)
    isNested = true
    try {
      if (COPIES) copyProject(name, file, rest[0])
      if (name === 'renameSync' && path.basename(rest[0]) === KILL_BEFORE) process.kill(process.pid, 'SIGKILL')
      return original(file, ...rest)
    } finally {
      isNested = false
    }
  }
}
