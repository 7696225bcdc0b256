import type { Wording } from './wording'

export const siteProblems = {} satisfies Wording
