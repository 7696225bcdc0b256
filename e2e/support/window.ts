import { expect, type Locator, type Page } from '@playwright/test'

// These work in either language.

export const deviceList = (page: Page): Locator => page.getByRole('navigation', { name: /^(Devices|设备)$/ })
export const dialog = (page: Page): Locator => page.getByRole('dialog')

/** A point's value, its lamp or tile (`data-state` is on, off or unknown), and its editable row. */
export const value = (page: Page, pointId: string): Locator => page.locator(`[data-value="${pointId}"]`)
export const lamp = (page: Page, pointId: string): Locator => page.locator(`[data-lamp="${pointId}"]`)
export const field = (page: Page, pointId: string): Locator => page.locator(`[data-field="${pointId}"]`)
export const input = (page: Page, pointId: string): Locator => field(page, pointId).locator('input, select').first()

export async function expectDeviceState(page: Page, state: 'online' | 'offline' | 'idle'): Promise<void> {
  await expect(page.locator('[data-device-state]')).toHaveAttribute('data-device-state', state)
}

export async function openDemo(page: Page): Promise<void> {
  await page.getByRole('button', { name: /^(Open the demo|打开演示)$/ }).click()
  await expectDeviceState(page, 'online')
}

/** Opens a listed device by its name or model, and waits for the given state. */
export async function openDevice(page: Page, name: string, state: 'online' | 'offline' | 'idle' = 'online') {
  const item = deviceList(page).getByRole('button', { name })
  await item.click()
  await expect(item).toHaveAttribute('aria-current', 'page')
  await expectDeviceState(page, state)
}

export async function openTab(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole('tab', { name }).click()
}

export interface NewDevice {
  port: string
  /** A map's id, or null for an unknown model. */
  mapId: string | null
  unit?: number
  baud?: number
  format?: string
  name?: string
}

/** Adds a device through the dialog. What is not given stays at the model's factory setting. */
export async function addDevice(page: Page, { port, mapId, unit, baud, format, name }: NewDevice): Promise<void> {
  await deviceList(page)
    .getByRole('button', { name: /^(Add device|添加设备)$/ })
    .click()
  const form = dialog(page)
  const box = (label: RegExp): Locator => form.getByLabel(label).first()
  await box(/^(Model|型号)$/).selectOption(mapId ?? '')
  await box(/^(Port|串口)$/).fill(port)
  if (baud) await box(/^(Baud rate|波特率)$/).fill(String(baud))
  if (format) await box(/^(Format|数据格式)$/).selectOption(format)
  if (unit) await box(/^(Address|地址)$/).fill(String(unit))
  await box(/^(Name|名称)$/).fill(name ?? '')
  await form.getByRole('button', { name: /^(Add|添加)$/ }).click()
  await expect(form).toBeHidden()
}

export async function startSearch(page: Page, port: string): Promise<void> {
  const topBar = page.getByRole('banner')
  await topBar.getByRole('combobox', { name: /^(Port|串口)$/ }).fill(port)
  await topBar.getByRole('button', { name: /^(Search for devices|搜索设备)$/ }).click()
}

export async function chooseFromLineMenu(page: Page, port: string, item: string | RegExp): Promise<void> {
  const menu = page.getByRole('button', { name: `Line ${port}` }).or(page.getByRole('button', { name: `线路 ${port}` }))
  await menu.click()
  await page.getByRole('menuitem', { name: item }).click()
}

// These are for a window in English.

export const button = (within: Page | Locator, name: string | RegExp): Locator =>
  within.getByRole('button', { name, exact: true })

export const searchResult = (page: Page, text: string): Locator =>
  page.getByRole('region', { name: 'Devices found' }).getByRole('listitem').filter({ hasText: text })

/** Ticks baud rates and types addresses in the top bar's search scope. */
export async function narrowSearch(page: Page, bauds: number[], units: string): Promise<void> {
  await button(page, 'All settings').click()
  for (const baud of bauds) await page.getByRole('checkbox', { name: String(baud), exact: true }).check()
  await page.getByLabel('Addresses', { exact: true }).fill(units)
  await page.keyboard.press('Escape')
}

export async function applyEdits(page: Page): Promise<void> {
  await button(page, 'Review and apply').click()
  await button(dialog(page), /^Apply/).click()
}
