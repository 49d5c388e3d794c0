// Opens a store, and is killed in place of the chosen write, sync or truncation. Takes the store's
// module, the database and the number of that step. If it lives, it prints how many steps there were.
const fs = require('node:fs')

const [storeModule, file, fatalStep] = process.argv.slice(2)
let steps = 0

for (const name of ['writeSync', 'fsyncSync', 'ftruncateSync']) {
  const original = fs[name]
  fs[name] = (...args) => {
    steps += 1
    if (steps === Number(fatalStep)) process.kill(process.pid, 'SIGKILL')
    return original(...args)
  }
}

require(storeModule).openStore(file).then(() => console.log(String(steps)))
