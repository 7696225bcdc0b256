import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { expect, it, onTestFinished } from 'vitest'
import { decodeText, MEGABYTE, readTextFile } from './read-text'

const CHINESE = '地址,名称,单位\n40001,供水温度,℃\n'

it.each([
  ['utf8', false],
  ['utf8', true],
  ['gbk', false],
  ['gb18030', true],
  ['utf16le', true],
  ['utf16le', false],
  ['utf16be', true],
  ['utf16be', false],
  ['utf32le', true],
])('reads %s, with a byte-order mark: %s', (encoding, marked) => {
  expect(decodeText(iconv.encode((marked ? '\ufeff' : '') + CHINESE.replaceAll('\n', '\r\n'), encoding), '')).toBe(
    CHINESE,
  )
})

it.each([
  ['windows1252', 'Temperature,°C\n'],
  ['windows1252', 'Größe,m³,µS\n'],
  ['gbk', 'Temperature,℃\n'],
  ['gb18030', 'Flow,m³\n'],
  ['gbk', '暫存器位址,名稱,單位\n40001,設定溫度,℃\n'],
])('tells %s in "%s"', (encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding), '')).toBe(text)
})

it('refuses damaged text by its line, and binary data', () => {
  const cut = Buffer.from(CHINESE).subarray(0, -2)
  expect(() => decodeText(cut, 'a.csv')).toThrow('a.csv, line 2')
  expect(() => decodeText(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'a.png')).toThrow('not a text file')
})

it('names what is wrong with a path', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'buswright-text-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'large'), Buffer.alloc(MEGABYTE + 1))
  await expect(readTextFile(join(folder, 'large'), MEGABYTE)).rejects.toThrow('larger than 1 MB')
  await expect(readTextFile(join(folder, 'none'))).rejects.toThrow('does not exist')
  await expect(readTextFile(folder)).rejects.toThrow('not a file')
})
