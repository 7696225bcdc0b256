import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { type LaunchOptions, launchApp } from '../e2e/support/app'
import { input, lamp, openDemo, openDevice, openTab, startSearch } from '../e2e/support/window'
import { hasDisplay, runWithDisplay } from './lib/display'
import { main, npm, ROOT } from './lib/run'
import { ensureRuntime } from './lib/runtime'

const FOLDER = join(ROOT, 'docs', 'images')
const TRIPPED = { compressor1HighPressure: 'alarm6.15', humidifierNoWater: 'alarm7.14' }

/** Retakes docs/images from the real app, on the demo site. */
async function takeSet({ language, theme }: LaunchOptions): Promise<void> {
  const { page, close } = await launchApp({ language, theme })
  const take = async (name: string): Promise<void> => {
    await page.mouse.move(0, 0)
    await page.screenshot({ path: join(FOLDER, `${name}-${language}.png`) })
  }
  try {
    await openDemo(page)
    await openDevice(page, 'K200')
    for (const [point, id] of Object.entries(TRIPPED)) {
      await page.evaluate(`buswright.request('demo.flip', { key: 'k200', id: '${id}', on: true })`)
      await lamp(page, point).and(page.locator('[data-state="on"]')).waitFor()
    }
    await take('k200')

    await openDevice(page, 'NHR-X31/X33')
    await openTab(page, /Parameters|参数/)
    await input(page, 'alarm1Threshold').fill('62.5')
    await input(page, 'output1High').fill('150.0')
    await take('parameters')

    await startSearch(page, 'demo')
    await page.getByRole('main').getByText('K200').waitFor()
    await page.getByRole('img', { name: /^9600 8N1\D+[4-9]\d/ }).waitFor({ timeout: 120_000 })
    await take('search')
  } finally {
    await close()
  }
}

main(async () => {
  if (!hasDisplay()) return runWithDisplay(process.execPath, [...process.execArgv, ...process.argv.slice(1)])
  ensureRuntime()
  npm(['run', '--silent', 'build:app'])
  mkdirSync(FOLDER, { recursive: true })
  for (const language of ['en', 'zh'] as const) await takeSet({ language, theme: 'light' })
})
