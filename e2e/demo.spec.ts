import { expectAccessible } from './support/axe'
import { expect, test } from './support/fixtures'
import {
  button,
  chooseFromLineMenu,
  deviceList,
  dialog,
  expectDeviceState,
  input,
  lamp,
  openDemo,
  openDevice,
  openTab,
  startSearch,
} from './support/window'

const MODELS = ['KL-N4214', 'LH-IO101', 'NHR-X31/X33', 'K200']

test.describe('the demo site', { tag: '@demo' }, () => {
  test('is marked as a demo, and its alarms can be tripped', async ({ launch }) => {
    const { page } = await launch()
    await openDemo(page)
    for (const model of MODELS) {
      await openDevice(page, model)
      await expect(page.getByRole('main')).toContainText('Demo · simulated devices')
    }
    await button(page, 'Trip alarms and inputs').click()
    await page.getByRole('checkbox', { name: 'Smoke' }).click()
    await expect(lamp(page, 'smoke')).toHaveAttribute('data-state', 'on')
    await openTab(page, 'Help')
    await expect(page.locator('[data-active-alarms]')).toHaveText('Smoke')
    // A device that is not in view is still polled for its alarms.
    await openDevice(page, 'KL-N4214')
    await page.evaluate(() => window.buswright.request('demo.flip', { key: 'k200', id: 'alarm6.15', on: true }))
    await expect(deviceList(page).getByRole('button', { name: 'K200' })).toContainText('2 alarms')

    await chooseFromLineMenu(page, 'demo', 'Leave the demo')
    await expect(button(page, 'Open the demo')).toBeVisible()
  })

  test('takes names and notes as plain text, and changes language and theme', async ({ launch }) => {
    const { page } = await launch()
    await openDemo(page)
    await button(page, 'Rename Relay 2').click()
    await dialog(page).getByLabel('Name').fill('排风机 <i>$t(x)')
    await page.keyboard.press('Enter')
    await expect(dialog(page)).toBeHidden()
    await page.getByRole('switch', { name: '排风机 <i>$t(x)' }).press('Space')
    await expect(lamp(page, 'relay2')).toHaveAttribute('data-state', 'on')

    await button(page, 'Edit name, notes and location').click()
    await dialog(page).getByLabel('Name').fill('Cabinet 7')
    await dialog(page).getByLabel('Notes').fill('Behind the left door')
    await dialog(page).getByLabel('Address').fill('300')
    await button(dialog(page), 'Save').click()
    await expect(dialog(page)).toContainText('A whole number from 1 to 255.')
    await dialog(page).getByLabel('Address').fill('1')
    await button(dialog(page), 'Save').click()
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Cabinet 7')
    await expect(page.getByRole('main')).toContainText('Behind the left door')

    await button(page, 'Dark theme').click()
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark')
    await button(page, '中文').click()
    await expect(page.getByRole('switch', { name: '继电器 1' })).toBeVisible()
    await expect(page.getByRole('tab', { name: '参数' })).toBeVisible()
  })

  test('shows no old value after a listed device is pointed at another address', async ({ launch }) => {
    const { page } = await launch()
    await openDemo(page)
    await expect(lamp(page, 'relay1')).toHaveAttribute('data-state', 'off')
    await button(page, 'Edit name, notes and location').click()
    await dialog(page).getByLabel('Address').fill('99')
    await button(dialog(page), 'Save').click()
    await expectDeviceState(page, 'offline')
    await expect(lamp(page, 'relay1')).toHaveAttribute('data-state', 'unknown')
  })

  for (const [theme, language] of [
    ['light', 'en'],
    ['dark', 'zh'],
  ] as const) {
    test(`has no serious accessibility fault in the ${theme} theme`, async ({ launch }) => {
      const { page } = await launch({ theme, language })
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
      await expectAccessible(page)
      await openDemo(page)
      await page.evaluate(() => window.buswright.request('demo.flip', { key: 'k200', id: 'alarm7.7', on: true }))
      for (const model of MODELS) {
        await openDevice(page, model)
        await expectAccessible(page)
      }
      await openTab(page, /Help|帮助/)
      await expectAccessible(page)

      await openDevice(page, 'NHR-X31/X33')
      await openTab(page, /Parameters|参数/)
      await input(page, 'ch1Gain').fill('x')
      await input(page, 'address').fill('9')
      await expectAccessible(page)
      await input(page, 'ch1Gain').fill('2')
      await page.keyboard.press('Enter')
      await expect(dialog(page)).toBeVisible()
      await expectAccessible(page)
      await page.keyboard.press('Escape')

      await button(page, /^(Add device|添加设备)$/).click()
      await expect(dialog(page)).toBeVisible()
      await expectAccessible(page)
      await page.keyboard.press('Escape')
      await startSearch(page, 'demo')
      await expect(page.getByRole('main')).toContainText('KL-N4214')
      await expectAccessible(page)
    })
  }
})
