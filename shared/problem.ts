import { type Language, localize, type Text } from './language'
import { PROBLEM_WORDING } from './locales/problems'

export type ProblemCode = keyof typeof PROBLEM_WORDING
export type ProblemParam = number | Text | Problem

/** What went wrong, as data: it crosses IPC and is worded where it is shown. */
export interface Problem {
  code: ProblemCode
  params: Record<string, ProblemParam>
}

export const problem = (code: ProblemCode, params: Problem['params'] = {}): Problem => ({ code, params })

export class ProblemError extends Error {
  readonly problem: Problem

  constructor(code: ProblemCode, params: Problem['params'] = {}) {
    super(wordProblem({ code, params }, 'en'))
    this.problem = { code, params }
  }

  static from({ code, params }: Problem): ProblemError {
    return new ProblemError(code, params)
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem
  return problem('unexpected', { detail: error instanceof Error ? error.message : String(error) })
}

export const hasProblem = (error: unknown, ...codes: ProblemCode[]): error is ProblemError =>
  error instanceof ProblemError && codes.includes(error.problem.code)

/** True when the cause is an argument, value or file of the user's, and nothing was written. */
export const isBadInput = ({ code }: Problem): boolean => 'badInput' in PROBLEM_WORDING[code]

export function wordProblem({ code, params }: Problem, language: Language): string {
  // A stored problem may come from a later release.
  const wording = PROBLEM_WORDING[code]?.[language] ?? code
  return wording.replace(/\{(\w+)\}/g, (_, name: string) => wordParam(params[name] ?? '', language))
}

function wordParam(param: ProblemParam, language: Language): string {
  if (typeof param === 'number') return String(param)
  return typeof param === 'object' && 'code' in param ? wordProblem(param, language) : localize(param, language)
}
