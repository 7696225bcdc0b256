import type { Wording } from './wording'

export const desktopProblems = {} satisfies Wording
