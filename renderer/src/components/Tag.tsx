import type { ReactNode } from 'react'
import classes from './parts.module.css'

export type Tone = 'on' | 'alarm' | 'warn' | 'info' | 'plain'

export function Tag({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={classes.tag} data-tone={tone}>
      {children}
    </span>
  )
}
