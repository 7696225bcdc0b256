import { join } from 'node:path'
import logger from 'electron-log/node'

const MAX_LOG_BYTES = 1024 * 1024

export const log = logger

/** The rotated file, then the current one. */
export const logFiles = (dataDir: string): [string, string] => [
  join(dataDir, 'logs', 'main.old.log'),
  join(dataDir, 'logs', 'main.log'),
]

export function startLog(dataDir: string): void {
  log.transports.file.resolvePathFn = () => logFiles(dataDir)[1]
  log.transports.file.maxSize = MAX_LOG_BYTES
  log.transports.console.level = process.stderr.isTTY ? 'warn' : false
}
