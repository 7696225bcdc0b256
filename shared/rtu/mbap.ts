import { concatBytes, NO_BYTES, wordAt, wordBytes } from './bytes'
import { withCrc } from './crc'
import { MAX_FRAME_BYTES } from './frames'

/** Transaction id, protocol id and length (Modbus Messaging on TCP/IP, 3.1.3). */
const HEADER_BYTES = 6

export function toMbap(transactionId: number, rtuFrame: Uint8Array): Uint8Array {
  const body = rtuFrame.subarray(0, -2)
  return concatBytes(wordBytes(transactionId, 0, body.length), body)
}

/** Cuts a Modbus TCP stream into messages, each given as the RTU frame that it stands for. */
export class MbapReader {
  private pending = NO_BYTES

  /** Undefined when the stream is not Modbus TCP; it has no way to resynchronise, so the connection must be dropped. */
  read(chunk: Uint8Array): { transactionId: number; frame: Uint8Array }[] | undefined {
    const messages = []
    let bytes = concatBytes(this.pending, chunk)
    while (bytes.length >= HEADER_BYTES) {
      const length = wordAt(bytes, 4)
      if (wordAt(bytes, 2) !== 0 || length < 2 || length > MAX_FRAME_BYTES - 2) return undefined
      if (bytes.length < HEADER_BYTES + length) break
      messages.push({
        transactionId: wordAt(bytes, 0),
        frame: withCrc(bytes.subarray(HEADER_BYTES, HEADER_BYTES + length)),
      })
      bytes = bytes.subarray(HEADER_BYTES + length)
    }
    this.pending = bytes
    return messages
  }
}
