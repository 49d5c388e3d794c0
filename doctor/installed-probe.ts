// Runs as a child process under Yarn Plug'n'Play, where only its runtime can read the packages.
import { type InstalledReply, type InstalledRequest, lookUpInstalled } from './read-installed'

process.on('message', (request: InstalledRequest) => {
  process.send?.({ installed: lookUpInstalled(request) } satisfies InstalledReply)
})
