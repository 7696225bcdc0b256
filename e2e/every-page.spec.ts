import { expectAccessible } from './support/axe'
import { expect, test } from './support/fixtures'
import { button, deviceList, dialog, openDemo, openDevice } from './support/window'

for (const [theme, language] of [
  ['light', 'zh'],
  ['dark', 'en'],
] as const) {
  test(`every tab, tool and site dialog is accessible: ${language}, ${theme}`, { tag: '@demo' }, async ({ launch }) => {
    test.slow()
    const { page, clickMenu } = await launch({ theme, language })
    const main = page.getByRole('main')
    await openDemo(page)
    for (const model of ['KL-N4214', 'LH-IO101', 'NHR-X31/X33', 'K200']) {
      await openDevice(page, model)
      const tabs = await page.getByRole('tab').all()
      expect(tabs.length).toBeGreaterThan(4)
      for (const tab of tabs) {
        await tab.click()
        await expect(tab).toHaveAttribute('aria-selected', 'true')
        await expect(page.getByRole('tabpanel')).toHaveText(/\S/)
        await expectAccessible(page)
      }
    }

    for (const tool of await page
      .getByRole('navigation', { name: /^(Tools|工具)$/ })
      .getByRole('button')
      .all()) {
      await tool.click()
      await expect(main.getByRole('heading', { level: 1 })).toContainText((await tool.getAttribute('title')) ?? '?')
      await expectAccessible(page)
    }
    await button(main, /^(Import a register table|导入寄存器表)$/).click()
    await expect(main.getByRole('textbox')).toBeVisible()
    await expectAccessible(page)

    await button(page, /^(Untitled site|未命名站点)/).click()
    await page.getByRole('menuitem', { name: /Site name and notes|站点名称与备注/ }).click()
    await expect(dialog(page)).toBeVisible()
    await expectAccessible(page)
    await page.keyboard.press('Escape')
    await expect(dialog(page)).toBeHidden()
    await clickMenu('report')
    await expect(dialog(page)).toBeVisible()
    await expectAccessible(page)
  })
}

test('with the monitor open, the devices and every tool stay in view', { tag: '@demo' }, async ({ launch }) => {
  const { page } = await launch()
  await openDemo(page)
  await button(page, 'Traffic').click()
  await expect(page.getByRole('grid', { name: 'Frames' })).toBeVisible()
  await expect(button(deviceList(page), 'Add device')).toBeInViewport({ ratio: 1 })
  await expect(button(page, 'Device maps')).toBeInViewport({ ratio: 1 })
  await expectAccessible(page)
  await button(page, 'Change journal').click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Change journal')
})
