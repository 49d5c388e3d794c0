// Results go to stdout, and everything about the run itself to stderr.
import { makeTypeable } from './launcher'

/** For text that a program reads, or that quotes the user's files: it is printed as it is. */
export function printVerbatim(text: string): void {
  process.stdout.write(text)
}

export function print(text: string): void {
  printVerbatim(makeTypeable(text))
}

export function printJson(value: unknown): void {
  printVerbatim(`${JSON.stringify(value, null, 2)}\n`)
}

export function printAside(text: string): void {
  process.stderr.write(makeTypeable(text))
}

/** One line under our name, since it may stand among those of git or a package manager. */
export function warn(message: string): void {
  printAside(`stratalint: ${message}\n`)
}
