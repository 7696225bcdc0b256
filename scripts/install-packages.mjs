// Plain JavaScript with no dependencies: it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))

/** @param {...string} path */
function readJson(...path) {
  const file = join(root, ...path)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined
}

const { engines } = readJson('package.json')
const oldestNode = engines.node.replace('>=', '')
if (process.versions.node.localeCompare(oldestNode, 'en', { numeric: true }) < 0) {
  console.error(`Buswright needs Node.js ${oldestNode} or later to build; this is ${process.versions.node}.`)
  process.exit(1)
}

const isCurrent = Object.entries(readJson('package-lock.json').packages).every(
  ([path, { version, optional }]) => !path || optional || readJson(path, 'package.json')?.version === version,
)
if (!isCurrent) {
  console.log('Installing npm packages…')
  // No package needs its install script: every native part comes prebuilt.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error'
  process.exit(spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status ?? 1)
}
