import type { Wording } from './wording'

export const mapProblems = {} satisfies Wording
