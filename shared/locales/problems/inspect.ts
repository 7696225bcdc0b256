import type { Wording } from './wording'

export const inspectProblems = {} satisfies Wording
