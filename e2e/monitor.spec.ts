import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expectAccessible } from './support/axe'
import { expect, test } from './support/fixtures'
import { addDevice, button, expectDeviceState } from './support/window'

test('the monitor explains, filters, pauses, copies and exports the traffic', async ({
  site,
  folder,
  plugIn,
  launch,
}) => {
  const { path } = await plugIn(site.line)
  const { app, page, stubSaveDialog } = await launch({ language: 'zh' })
  await addDevice(page, { port: path, mapId: 'k200', unit: 4 })
  await expectDeviceState(page, 'online')
  site.line.inject({ kind: 'bad-crc' })
  await button(page, '报文').click()
  const frames = page.getByRole('grid', { name: '报文列表' })
  await expect(frames).toContainText('K200 #4 回风温度 = 25.3 ℃')
  await expect(page.getByRole('region', { name: '各设备错误率' })).toContainText(/4 K200.*\d %/)
  await expectAccessible(page)

  await page.getByLabel('显示', { exact: true }).selectOption('problems')
  await expect(frames).toContainText(/04 03 1E.*乱码.*无应答：读 40001–40015/)
  await expect(frames).not.toContainText('回风温度')
  await page.getByLabel('显示', { exact: true }).selectOption('everything')

  await expect(frames).toContainText('回风温度')
  await button(page, '暂停').click()
  await expect(page.getByText(/新增 \d+ 条/)).toBeVisible()
  await frames.getByRole('row', { name: '回风温度' }).last().click()
  await expect(page.getByRole('region', { name: '所选报文' })).toContainText('烟雾告警')
  await expectAccessible(page)
  await page.keyboard.press('Shift+ArrowUp')
  await page.keyboard.press('Control+c')
  await expect(page.getByText('已复制 2 条报文')).toBeVisible()
  const copied = await app.evaluate(({ clipboard }) => clipboard.readText())
  expect(copied).toMatch(/^\S+\tTX\t.*\[04 03 00 00 00 0F .*\n\S+\tRX\t.*25\.3 ℃.*\n$/)

  const file = join(folder, 'traffic.csv')
  await stubSaveDialog(file)
  await button(page, '导出…').click()
  await expect(page.getByText('已保存到')).toBeVisible()
  expect(readFileSync(file, 'utf8')).toMatch(/乱码/)

  site.k200.registers[4] = 301
  await button(page, '继续').click()
  await expect(frames.getByRole('row', { name: '30.1 ℃' }).last()).toBeInViewport()
})
