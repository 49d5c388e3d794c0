// ESLint and its rules hold each file's tree in ways that outlast V8's quick collections, and V8 puts off a full one
// until the heap is four times what is live. It starts one sooner, mostly on other threads, when memory outside the
// heap has grown by 64 MiB. A buffer that nothing touches counts as such, and takes up no real memory.
import v8 from 'node:v8'

const MIB = 1024 ** 2
const PRESSURE_BYTES = 65 * MIB
const LEAST_GARBAGE_BYTES = 40 * MIB
/** A collection costs in proportion to what is live, so a large typed program is collected no more often than pays. */
const GARBAGE_SHARE = 0.5

let leastUsed = Infinity

/** Call it between files. It sets no flag, and where V8 ignores the hint nothing changes. */
export function hintAtCollection(): void {
  const used = v8.getHeapStatistics().used_heap_size
  leastUsed = Math.min(leastUsed, used)
  if (used - leastUsed < Math.max(LEAST_GARBAGE_BYTES, leastUsed * GARBAGE_SHARE)) return
  leastUsed = Infinity
  try {
    Buffer.allocUnsafeSlow(PRESSURE_BYTES)
  } catch {
    // A process that is short of address space lints on without the hint.
  }
}
