import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** The folder that Electron calls userData, so that the command line shares the window's maps and notes. */
export function userDataDir(env = process.env): string {
  if (env.BUSWRIGHT_DATA_DIR) return resolve(env.BUSWRIGHT_DATA_DIR)
  const base = process.platform === 'win32' ? env.APPDATA : env.XDG_CONFIG_HOME
  return join(base || join(homedir(), '.config'), 'Buswright')
}
