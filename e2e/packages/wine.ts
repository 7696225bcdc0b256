import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'

export interface Ended {
  status: number | null
  stdout: string
  stderr: string
}

export const windowsPath = (path: string): string => `Z:${path.replaceAll('/', '\\')}`

/** A Windows 10 of its own, in `folder`. */
export class Wine {
  readonly driveC: string
  private readonly env: NodeJS.ProcessEnv
  private runs = 0

  constructor(private readonly folder: string) {
    const prefix = join(folder, 'wine')
    this.driveC = join(prefix, 'drive_c')
    // The overrides keep Wine from offering downloads and from adding entries to the desktop's menus.
    const overrides = 'mscoree,mshtml,winemenubuilder.exe='
    this.env = {
      ...process.env,
      HOME: join(folder, 'home'),
      WINEPREFIX: prefix,
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: overrides,
      LANG: 'C.UTF-8',
    }
  }

  async start(): Promise<void> {
    await this.output('winecfg', '-v', 'win10')
  }

  async stop(): Promise<void> {
    await this.spawn('wineserver', ['--kill'])
    await this.settle()
  }

  /** Waits until every Windows process has ended. The next one then reads the registry afresh. */
  async settle(): Promise<void> {
    await this.spawn('wineserver', ['--wait'])
  }

  async mapPort(name: string, pty: string): Promise<void> {
    await this.output('reg', 'add', 'HKLM\\Software\\Wine\\Ports', '/v', name, '/d', realpathSync(pty), '/f')
    await this.settle()
  }

  run(...args: string[]): Promise<Ended> {
    return this.spawn('wine', args)
  }

  async output(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.run(...args)
    if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}\n${stdout}${stderr}`)
    return stdout
  }

  /** Output goes to files, because Windows Node crashes on a pipe under Wine. */
  private async spawn(program: string, args: string[]): Promise<Ended> {
    const files = ['out', 'err'].map((kind) => join(this.folder, `${++this.runs}.${kind}`))
    const handles = files.map((file) => openSync(file, 'w'))
    const [status] = await once(
      spawn(program, args, { cwd: this.folder, env: this.env, stdio: ['ignore', ...handles] }),
      'exit',
    )
    handles.forEach(closeSync)
    const [stdout = '', stderr = ''] = files.map((file) => readFileSync(file, 'utf8'))
    return { status, stdout, stderr }
  }
}
