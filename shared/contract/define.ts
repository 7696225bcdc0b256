import type { z } from 'zod'

/** A request from the window: main checks `input` before its handler runs. `result` only carries a type. */
export interface RequestSpec<Input extends z.ZodType, Result> {
  input: Input
  result?: () => Result
}

/** An event from main. `payload` only carries a type. */
export interface EventSpec<Payload> {
  payload?: Payload
}

/** `request(schema).returns<Result>()` */
export function request<Input extends z.ZodType>(
  input: Input,
): { returns: <Result = void>() => RequestSpec<Input, Result> } {
  return { returns: () => ({ input }) }
}

export const event = <Payload>(): EventSpec<Payload> => ({})
