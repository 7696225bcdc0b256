import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, it } from 'vitest'
import { safeFileName, saveFile } from './save-file'

const SIZE = 4_000_000
let folder: string
let file: string

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'buswright-save-'))
  file = join(folder, 'site.json')
  writeFileSync(file, 'a'.repeat(SIZE))
})
afterEach(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))

const nodeArguments = (code: string) => [
  ...['--import', 'tsx', '-e'],
  `const { saveFile } = require(${JSON.stringify(join(__dirname, 'save-file.ts'))}), file = process.argv[1]; ${code}`,
  file,
]

it('leaves the old or the new file whole when the process is killed during a save', async () => {
  const endless = `(async () => { for (let n = 0; ; n++) await saveFile(file, 'bc'[n % 2].repeat(${SIZE})) })()`
  for (const killAtEvent of [1, 2, 3, 5, 8]) {
    const child = spawn(process.execPath, nodeArguments(endless), { stdio: 'inherit' })
    let events = 0
    const watcher = watch(folder, () => ++events === killAtEvent && child.kill('SIGKILL'))
    await once(child, 'exit')
    watcher.close()
    expect(events).toBeGreaterThanOrEqual(killAtEvent)
    const text = readFileSync(file, 'utf8')
    expect(text === text[0].repeat(SIZE)).toBe(true)
  }
})

// The shell's file-size limit cuts a write short as a full disk does. Windows has nothing like it.
if (process.platform !== 'win32')
  it('keeps the old file when the disk takes only part of the new one', () => {
    const ignoreSignal = `process.removeAllListeners('SIGXFSZ').on('SIGXFSZ', () => {})`
    const save = `${ignoreSignal}; saveFile(file, 'b'.repeat(${SIZE})).catch((error) => console.log(error.problem.code))`
    const { stdout } = spawnSync('sh', [
      '-c',
      'ulimit -f 2000; exec "$@"',
      'sh',
      process.execPath,
      ...nodeArguments(save),
    ])
    expect(String(stdout).trim()).toBe('notSaved')
    expect(readFileSync(file, 'utf8') === 'a'.repeat(SIZE)).toBe(true)
    expect(readdirSync(folder)).toEqual(['site.json'])
  })

it('replaces nothing but a file', async () => {
  await expect(saveFile(folder, 'b')).rejects.toMatchObject({ problem: { code: 'fileNotAFile' } })
})

it.each([
  [['1# 空调', undefined, 'K200'], '1# 空调 K200.json'],
  [['../../etc/passwd'], '_.._etc_passwd.json'],
  [['C:\\a*b?\n\u202e.'], 'C__a_b___.json'],
  [['con'], '_con.json'],
  [['..'], 'buswright.json'],
])('makes a file name of %j', (parts, name) => expect(safeFileName(parts, 'json')).toBe(name))
