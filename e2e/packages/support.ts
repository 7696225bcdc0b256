import { type ExecFileOptions, execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'

/** Gives standard output. Never synchronous: the simulated devices run in this process. */
export async function output(program: string, args: string[], options: ExecFileOptions = {}): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, { maxBuffer: 1e8, ...options, encoding: 'utf8' })
  return stdout
}

export const jsonLines = (text: string) =>
  text
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => JSON.parse(line))

/** Finds a package by the ending of its name. */
export const packagesIn = (folder: string) => (ending: string) =>
  join(folder, readdirSync(folder).find((name) => name.endsWith(ending)) ?? `no-${ending}`)

export async function buildPackages(folder: string, ...flags: string[]): Promise<ReturnType<typeof packagesIn>> {
  await output('npm', ['run', 'dist', '--', '--test-runtime', '--quick', '--out', folder, ...flags])
  return packagesIn(folder)
}
