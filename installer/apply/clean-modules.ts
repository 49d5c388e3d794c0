// A package manager takes a folder with the right package.json for a whole package, though a killed
// install may have written only half of it.
import fs from 'node:fs'
import path from 'node:path'
import { isLink, listFolder } from '../../project/disk'
import { unlessBroken } from '../../project/errors'
import { asString, readJsonObject } from '../../project/json'

/** What npm and Yarn 1 believe to be installed. */
const STATE_FILES = ['.package-lock.json', '.yarn-integrity']
/**
 * The name under which npm keeps a package that it is replacing. It fails on finding an old one.
 */
const RETIRED = /^\..+-[\dA-Za-z]{8}$/

function remove(file: string): void {
  fs.rmSync(file, { recursive: true, force: true })
}

function removeTouched(folder: string, since: number): void {
  for (const name of listFolder(folder)) {
    const entry = path.join(folder, name)
    if (isLink(entry)) continue
    if (name.startsWith('@')) removeTouched(entry, since)
    else if (RETIRED.test(name) || STATE_FILES.includes(name)) remove(entry)
    else if (name.startsWith('.')) continue
    else if (fs.statSync(entry).mtimeMs >= since) remove(entry)
    else removeTouched(path.join(entry, 'node_modules'), since)
  }
}

/** The packages that were moved aside so that npm would forget them. */
function bringBack(modules: string, aside: string): void {
  for (const away of listFolder(aside).map(name => path.join(aside, name))) {
    const name = asString(unlessBroken(() => readJsonObject(path.join(away, 'package.json')))?.name)
    if (name === undefined || fs.existsSync(path.join(modules, name))) continue
    fs.mkdirSync(path.dirname(path.join(modules, name)), { recursive: true })
    fs.renameSync(away, path.join(modules, name))
  }
  remove(aside)
}

/**
 * Removes each package that was written after the time `since`, for the next install to write
 * again.
 */
export function cleanModules(modules: string, since: number): void {
  removeTouched(modules, since)
  for (const name of listFolder(modules).filter(each => each.startsWith('.stratalint-'))) {
    bringBack(modules, path.join(modules, name))
  }
}
