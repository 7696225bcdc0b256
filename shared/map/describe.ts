import type { Point } from './schema'

const PLC_PREFIXES: Partial<Record<Point['table'], string>> = { coil: '0', discrete: '1', input: '3', holding: '4' }

/** 40001 for holding register 0; six digits from 410000 on. */
export function plcNumber({ table, address }: Pick<Point, 'table' | 'address'>): string | undefined {
  const prefix = PLC_PREFIXES[table]
  return prefix && prefix + String(address + 1).padStart(4, '0')
}

/** "40007.15 (0x0006)": both numberings, since manuals use either. */
export function describePlace(point: Point): string {
  const hex = `0x${point.address.toString(16).toUpperCase().padStart(4, '0')}`
  const number = plcNumber(point)
  return number ? `${number}${point.bit === undefined ? '' : `.${point.bit}`} (${hex})` : hex
}

/** "float32 CDAB", "uint16 ×0.1 -40", "bits[3]" */
export function describeType({ type, width, length, order, scale, offset }: Point): string {
  const size = width ?? length
  const signedOffset = offset && `${offset > 0 ? '+' : ''}${offset}`
  return [size ? `${type}[${size}]` : type, order, scale && `×${scale}`, signedOffset].filter(Boolean).join(' ')
}
