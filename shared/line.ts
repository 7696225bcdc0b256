import { z } from 'zod'

export const FORMATS = ['8N1', '8E1', '8O1', '8N2'] as const
export const formatSchema = z.enum(FORMATS)
export type Format = z.infer<typeof formatSchema>

/** The rates that a search tries, likeliest first. */
export const COMMON_BAUDS = [9600, 19200, 4800, 2400, 38400, 115200, 57600, 1200] as const
export const baudSchema = z.int().min(300).max(1_000_000)

export const BROADCAST_UNIT = 0
/** Modbus over Serial Line, 2.2, reserves 248-255; some devices use them all the same. */
export const MAX_STANDARD_UNIT = 247
export const MAX_UNIT = 255
export const unitSchema = z.int().min(1).max(MAX_UNIT)

export const lineSettingsSchema = z.object({ baud: baudSchema, format: formatSchema })
export type LineSettings = z.infer<typeof lineSettingsSchema>

/** Where a device answers on its line. */
export const locationSchema = lineSettingsSchema.extend({ unit: unitSchema })
export type Location = z.infer<typeof locationSchema>

export const timingSchema = z.strictObject({
  gapMs: z.number().min(0).max(10_000).optional().describe('Least silence before a request, if over 3.5 characters'),
  timeoutMs: z.number().min(10).max(60_000).optional().describe('Time allowed for a reply, on top of wire time'),
  retries: z.int().min(0).max(10).optional().describe('Further tries of a read; writes are never repeated'),
})
export type Timing = z.infer<typeof timingSchema>

export const DEFAULT_TIMING: Required<Timing> = { gapMs: 0, timeoutMs: 500, retries: 2 }

export const DEMO_PORT = 'demo'
export const portSchema = z.string().trim().min(1).max(512)

/** Behind a gateway the serial settings are the gateway's own. */
export const isGatewayPort = (port: string): boolean => /^(rtu\+)?tcp:\/\//i.test(port)

/** Above 19200 baud the spec fixes the silence instead of scaling it (Modbus over Serial Line, 2.5.1.1). */
const MIN_FRAME_SILENCE_MS = 1.75

export function wireTimeMs(byteCount: number, { baud, format }: LineSettings): number {
  return (byteCount * (format === '8N1' ? 10 : 11) * 1000) / baud
}

export const frameSilenceMs = (settings: LineSettings): number =>
  Math.max(MIN_FRAME_SILENCE_MS, wireTimeMs(3.5, settings))

export const sameSettings = (a: LineSettings, b: LineSettings): boolean => a.baud === b.baud && a.format === b.format
export const sameLocation = (a: Location, b: Location): boolean => a.unit === b.unit && sameSettings(a, b)
export const describeLocation = ({ unit, baud, format }: Location): string => `#${unit} ${baud} ${format}`

/** A UART checks the first stop bit alone, so 8N1 and 8N2 understand each other. */
export const hearEachOther = (a: LineSettings, b: LineSettings): boolean =>
  a.baud === b.baud && a.format[1] === b.format[1]
