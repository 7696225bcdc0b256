import fc from 'fast-check'
import { expect, it } from 'vitest'
import { concatBytes, NO_BYTES } from './bytes'
import { hasValidCrc, withCrc } from './crc'
import { FrameSplitter, MAX_FRAME_BYTES, parseReport } from './frames'
import { MbapReader, toMbap } from './mbap'

// Plain random bytes seldom look like a header, so function codes and long counts are mixed in.
const byte = fc.oneof(fc.nat(255), fc.constantFrom(1, 3, 4, 15, 16, 17, 23, 43, 14, 0x83, 0x40, 0x57, 0xfa, 0))
const chunks = fc.array(fc.array(byte, { maxLength: 300, size: 'max' }), { maxLength: 12 })

it('neither throws, grows nor loses a byte on arbitrary input', () => {
  fc.assert(
    fc.property(chunks, (stream) => {
      const splitter = new FrameSplitter()
      const pieces = stream.flatMap((chunk) => {
        const cut = [...splitter.split(Uint8Array.from(chunk))]
        expect(splitter.pendingCount).toBeLessThanOrEqual(MAX_FRAME_BYTES)
        return cut
      })
      pieces.push(...splitter.split(NO_BYTES, true))
      expect(concatBytes(...pieces.map(({ bytes }) => bytes))).toEqual(concatBytes(...stream))
      for (const { role, bytes } of pieces)
        if (role === 'reply' || role === 'request') expect(hasValidCrc(bytes)).toBe(true)
    }),
    { seed: 1, numRuns: 300 },
  )
})

it('finds a frame after any junk, however the bytes are cut', () => {
  const frame = withCrc([7, 3, 4, 1, 2, 3, 4])
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 20 }), fc.integer({ min: 1, max: 9 }), (junk, size) => {
      const stream = concatBytes(junk, frame)
      const splitter = new FrameSplitter()
      const pieces = []
      for (let at = 0; at < stream.length; at += size) pieces.push(...splitter.split(stream.subarray(at, at + size)))
      pieces.push(...splitter.split(NO_BYTES, true))
      expect(pieces.at(-1)).toEqual({ role: 'reply', bytes: frame })
    }),
    { seed: 2, numRuns: 300 },
  )
})

it('reads LH’s report as printed in its manual, and only with the right sum', () => {
  expect(parseReport(Uint8Array.of(0x40, 0x57, 1, 2, 0, 0x45))).toEqual({ unit: 1, inputs: 2 })
  expect(parseReport(Uint8Array.of(0x40, 0x57, 1, 2, 0, 0x46))).toBeUndefined()
})

it('cuts Modbus TCP messages at any boundary, and gives up on another protocol', () => {
  const frame = withCrc([1, 3, 2, 0, 5])
  const reader = new MbapReader()
  const messages = [...concatBytes(toMbap(7, frame), toMbap(8, frame))].flatMap((one) =>
    reader.read(Uint8Array.of(one)),
  )
  expect(messages).toEqual([
    { transactionId: 7, frame },
    { transactionId: 8, frame },
  ])
  expect(reader.read(Buffer.from('HTTP/1.1 400'))).toBeUndefined()
})
