// Wine's timers are exact. Loaded with --require, this makes them fire on Windows' default 15.6 ms tick instead.
const TICK_MS = 1000 / 64
const exact = setTimeout

globalThis.setTimeout = (callback, delayMs = 0, ...args) => {
  const now = performance.now()
  return exact(callback, Math.ceil(Math.ceil((now + Math.max(1, delayMs)) / TICK_MS) * TICK_MS - now), ...args)
}
