import { defineConfig } from 'vitest/config'
import { BaseSequencer } from 'vitest/node'

const LONGEST = /real-installs|distribution|together|real-upgrade|toolchains|doctor\.test/

/** The files that install most go first, so that none is left running alone at the end. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => Number(!LONGEST.test(moduleId))
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other))
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.mjs'],
    // Tests wait on real installs; speed is judged in bench/, never by a timeout.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    // One more than a small machine's cores, since installs wait on the network.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    // Huge pages spare each of the many short Node processes a quarter of its page faults. Only glibc reads this.
    env: { GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1' },
  },
})
