import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join, win32 } from 'node:path'
import { getMakeNsisPath } from 'app-builder-lib/out/toolsets/windows'
import manifest from '../../package.json'
import { ROOT, run } from '../lib/run'
import { ensureSystemPackages } from '../lib/system-packages'
import { artifactPath, entriesBelow, type Plan, sizeKilobytes } from './plan'

const onWindows = process.platform === 'win32'

/** The uninstaller's instructions: each file, then its emptied folder. */
function removals(appDir: string): string {
  return entriesBelow(appDir)
    .reverse()
    .map((entry) => {
      const instruction = statSync(join(appDir, entry)).isDirectory() ? 'RMDir' : 'Delete'
      return `${instruction} "$INSTDIR\\${win32.normalize(entry).split('$').join('$$')}"\n`
    })
    .join('')
}

async function buildInstaller(plan: Plan, appDir: string): Promise<string> {
  const defines = {
    // NSIS for Windows has only the 32-bit stub, and Debian's Wine runs only the 64-bit one.
    TARGET: onWindows ? 'x86-unicode' : 'amd64-unicode',
    VERSION: `${manifest.version}${plan.testRuntime ? '-testruntime' : ''}`,
    FILE_VERSION: `${manifest.version.split('-')[0]}.0`,
    APP_DIR: appDir,
    SIZE_KB: sizeKilobytes(appDir),
    REMOVALS: join(plan.outDir, 'removals.nsh'),
    COMPRESSOR: plan.quick ? 'zlib' : 'lzma',
    OUT_FILE: artifactPath(plan, '-setup.exe'),
  }
  writeFileSync(defines.REMOVALS, removals(appDir))
  // On Windows, the NSIS that electron-builder downloads.
  const makensis = onWindows ? await getMakeNsisPath(undefined) : { path: 'makensis', env: {} }
  const defineArgs = Object.entries(defines).map(([name, value]) => `-D${name}=${value}`)
  const script = join(ROOT, 'build', 'windows', 'installer.nsi')
  run(makensis.path, ['-V2', '-INPUTCHARSET', 'UTF8', ...defineArgs, script], {
    env: { ...process.env, ...makensis.env },
  })
  rmSync(defines.REMOVALS)
  return defines.OUT_FILE
}

function buildZip(plan: Plan, appDir: string): string {
  const zip = artifactPath(plan, '.zip')
  const topLevel = entriesBelow(appDir).filter((entry) => !/[\\/]/.test(entry))
  rmSync(zip, { force: true })
  // Windows' own tar writes zip files; the one that Git puts on the PATH does not.
  if (onWindows)
    run(join(process.env.SystemRoot ?? '', 'System32', 'tar.exe'), ['-acf', zip, ...topLevel], { cwd: appDir })
  else run('zip', ['-qr', plan.quick ? '-1' : '-9', zip, ...topLevel], { cwd: appDir })
  return zip
}

export async function packageForWindows(plan: Plan, appDir: string): Promise<string[]> {
  ensureSystemPackages(['nsis', 'zip'])
  return [await buildInstaller(plan, appDir), buildZip(plan, appDir)]
}
