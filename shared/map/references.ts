import { formatSchema } from '../line'
import { isBitTable, isWritable, scaleSources, wordCount } from './points'
import type { DeviceMap, Point } from './schema'

export interface MapFlaw {
  path: (string | number)[]
  message: string
}

/** The rules that span several fields, which the schema's shapes cannot state. */
export function checkReferences(map: DeviceMap): MapFlaw[] {
  const flaws: MapFlaw[] = []
  const pointIds = new Set<string>()
  for (const [index, point] of map.points.entries()) {
    const messages = [...pointFlaws(map, point), ...(pointIds.has(point.id) ? ['this id is used twice'] : [])]
    for (const message of messages) flaws.push({ path: ['points', index], message: `${point.id}: ${message}` })
    pointIds.add(point.id)
  }
  const refer = (path: MapFlaw['path'], ids: (string | undefined)[], known = pointIds): void => {
    for (const id of ids)
      if (id !== undefined && !known.has(id)) flaws.push({ path, message: `"${id}" is not defined` })
  }

  for (const [index, point] of map.points.entries()) {
    refer(['points', index], [...scaleSources(point), ...(point.faultFrom ?? [])])
  }
  const actionIds = new Set(map.actions.map(({ id }) => id))
  for (const [index, group] of map.groups.entries()) {
    refer(['groups', index, 'points'], group.points)
    refer(['groups', index, 'actions'], group.actions, actionIds)
  }
  for (const [index, action] of map.actions.entries()) {
    const path = ['actions', index]
    refer(path, action.kind === 'set' ? Object.keys(action.values) : [action.observe])
    if (action.kind !== 'command') continue
    if (action.words.includes('argument') && !action.argument) flaws.push({ path, message: 'argument is missing' })
    if (touchesReserved(map, 'holding', action.address, action.words.length)) {
      flaws.push({ path, message: 'writes a reserved address' })
    }
  }
  const { unlock, addressOffset, inputReports = [], plausible = [] } = map.quirks
  const checked = (checks: typeof plausible): string[] =>
    checks.flatMap((check) => ('point' in check ? check.point : []))
  refer(['quirks'], [unlock?.point, addressOffset?.point, ...inputReports, ...checked(plausible)])
  for (const [index, rule] of map.identify.entries()) refer(['identify', index], checked(rule.checks))
  return flaws
}

export function touchesReserved(map: DeviceMap, table: Point['table'], address: number, count: number): boolean {
  return map.quirks.reserved.some(
    (span) => span.table === table && span.address < address + count && address < span.address + span.count,
  )
}

function* pointFlaws(map: DeviceMap, point: Point): Generator<string> {
  const { table, type } = point
  const words = wordCount(point)
  if (isBitTable(table) && type !== 'bit') yield `the ${table} table holds type bit only`
  if (isBitTable(table) && point.bit !== undefined) yield 'bit is for registers only'
  if (table === 'identity' && (type !== 'ascii' || point.address > 0xff)) yield 'an identity object is ascii, at 0-255'
  if (table === 'bus' && !map.quirks.addressOffset) yield 'the bus table needs quirks.addressOffset'
  if (isWritable(point) && !['coil', 'holding', 'bus'].includes(table)) yield `the ${table} table is read-only`
  if (!isBitTable(table) && (type === 'bit' || type === 'bits')) {
    if (point.bit === undefined) yield 'bit is missing'
    if (point.access === 'w') yield 'part of a register cannot be write-only'
  }
  if (type !== 'bit' && type !== 'bits' && point.bit !== undefined) yield 'bit is for types bit and bits only'
  if (type === 'bits' && (point.bit ?? 0) + (point.width ?? 17) > 16) yield 'width is missing, or runs past bit 15'
  if (type === 'ascii' && table !== 'identity' && point.length === undefined) yield 'length is missing'
  if (point.address + words > 0x10000) yield 'runs past address 65535'
  if (words > map.quirks.maxReadRegisters) yield 'is longer than quirks.maxReadRegisters'
  if (point.scale !== undefined && point.decimalsFrom !== undefined) yield 'has both scale and decimalsFrom'
  if ((point.min ?? -Infinity) > (point.max ?? Infinity)) yield 'min is above max'
  if (touchesReserved(map, table, point.address, words)) yield 'lies on a reserved address'
  const isFormat = ({ value }: { value?: unknown }): boolean => formatSchema.safeParse(value).success
  if (point.role === 'format' && !point.choices?.every(isFormat))
    yield 'needs choices whose values are 8N1, 8E1, 8O1 or 8N2'
}
