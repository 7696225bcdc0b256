import { NativeSelect } from '@mantine/core'
import type { ReactNode } from 'react'

interface Props<Value> {
  label: string
  options: readonly Value[]
  value: Value
  onChange: (value: Value) => void
  nameOf?: (value: Value) => string
  disabled?: boolean
  error?: boolean
}

/** A select that keeps the type of its options. */
export function Picker<Value extends string>({
  options,
  onChange,
  nameOf = String,
  ...props
}: Props<Value>): ReactNode {
  const data = options.map((value) => ({ value, label: nameOf(value) }))
  return <NativeSelect {...props} data={data} onChange={(event) => onChange(event.currentTarget.value as Value)} />
}
