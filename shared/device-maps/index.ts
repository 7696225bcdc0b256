import { parseMap } from '../map/parse'
import type { DeviceMap } from '../map/schema'

const files = import.meta.glob<string>('./*.yaml', { query: '?raw', import: 'default', eager: true })

/** Identification tries maps in order, so those with the surest rules come first. */
const FIRST_IDS = ['kl-n4214', 'lh-io101', 'nhr-x3x', 'k200']

const rank = ({ id }: DeviceMap): number => (FIRST_IDS.includes(id) ? FIRST_IDS.indexOf(id) : FIRST_IDS.length)

let parsed: DeviceMap[] | undefined

export function builtInMaps(): DeviceMap[] {
  parsed ??= Object.entries(files)
    .map(([path, text]) => parseMap(text, path))
    .sort((a, b) => rank(a) - rank(b))
  return [...parsed]
}
