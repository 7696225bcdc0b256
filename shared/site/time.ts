const twoDigits = (number: number): string => String(number).padStart(2, '0')

/** 2026-03-01, in this computer's time zone. */
export function localDate(epochMs: number): string {
  const date = new Date(epochMs)
  return `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`
}

export function localTime(epochMs: number): string {
  const date = new Date(epochMs)
  return [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(':')
}

export const localDateTime = (epochMs: number): string => `${localDate(epochMs)} ${localTime(epochMs)}`

/** UTC+08:00 */
export function localZone(epochMs: number): string {
  const minutes = -new Date(epochMs).getTimezoneOffset()
  const size = Math.abs(minutes)
  return `UTC${minutes < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`
}
