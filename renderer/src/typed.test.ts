import { expect, test } from 'vitest'
import { parsePort, parseUnits, parseWhole, UNIT_LIMITS } from './typed'

test.each([
  [' 12 ', 12],
  ['２５５', 255],
  ...['', '0', '256', '1.5', '-1', '1e1', '0x10', '1 2'].map((text) => [text, undefined]),
])('the address %j is %s', (text, unit) => {
  expect(parseWhole(text, UNIT_LIMITS)).toBe(unit)
})

test.each([
  ['1-3, 9', [1, 2, 3, 9]],
  ['１～３，２、 7 - 8', [1, 2, 3, 7, 8]],
  ...['', ',', '0-3', '3-1', '1-256', '1-', '-1', '1-2-3', 'all'].map((text) => [text, undefined]),
])('the address list %j is %j', (text, units) => {
  expect(parseUnits(text)).toEqual(units)
})

test('a port typed with a Chinese input method is understood, and a path is left alone', () => {
  expect(parsePort(' tcp：//127。0。0。1：502')).toBe('tcp://127.0.0.1:502')
  expect(parsePort('ＣＯＭ３')).toBe('COM3')
  expect(parsePort(' /dev/串口（１） ')).toBe('/dev/串口（１）')
})
