// Redraws build/icons from build/icon.svg.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { main, ROOT, run } from './lib/run'
import { ensureSystemPackages } from './lib/system-packages'

const SIZES = [16, 24, 32, 48, 64, 256]
const ICO_HEADER_BYTES = 6
const ICO_ENTRY_BYTES = 16

function draw(size: number): { size: number; png: Buffer } {
  const file = join(ROOT, 'build', 'icons', `${size}x${size}.png`)
  run('rsvg-convert', ['--width', String(size), '--output', file, 'build/icon.svg'])
  return { size, png: readFileSync(file) }
}

main(() => {
  ensureSystemPackages(['librsvg2-bin'])
  const images = SIZES.map(draw)
  let offset = ICO_HEADER_BYTES + ICO_ENTRY_BYTES * images.length
  const entries = images.map(({ size, png }) => {
    const entry = Buffer.alloc(ICO_ENTRY_BYTES)
    // Width and height (0 means 256), no palette, one plane, 32 bits a pixel.
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0])
    entry.writeUInt32LE(png.length, 8)
    entry.writeUInt32LE(offset, 12)
    offset += png.length
    return entry
  })
  const header = Buffer.from([0, 0, 1, 0, images.length, 0])
  writeFileSync(
    join(ROOT, 'build', 'icons', 'icon.ico'),
    Buffer.concat([header, ...entries, ...images.map(({ png }) => png)]),
  )
})
