import { useVirtualizer } from '@tanstack/react-virtual'
import { type ReactNode, useRef } from 'react'
import classes from './maps.module.css'

const ROW_HEIGHT_PX = 30

interface Props<Item> {
  label: string
  items: readonly Item[]
  head: ReactNode
  cells: (item: Item) => ReactNode
  keyOf: (item: Item) => string | number
  isBad?: (item: Item) => boolean
}

/** Fills the height that is left, and draws only the rows in view. */
export function LongTable<Item>({ label, items, head, cells, keyOf, isBad }: Props<Item>): ReactNode {
  const scroller = useRef<HTMLElement>(null)
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT_PX,
    overscan: 8,
    useFlushSync: false,
  })
  const rows = virtualizer.getVirtualItems()
  const spacer = (height: number): ReactNode =>
    height > 0 && (
      <tr>
        <td className={classes.spacer} style={{ height }} />
      </tr>
    )
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll rows that hold no field
    <section ref={scroller} className={classes.scroller} tabIndex={0} aria-label={label}>
      <table className={classes.table}>
        <thead>
          <tr>{head}</tr>
        </thead>
        <tbody>
          {spacer(rows[0]?.start ?? 0)}
          {rows.map(({ index }) => {
            const item = items[index] as Item
            return (
              <tr
                key={keyOf(item)}
                ref={virtualizer.measureElement}
                data-index={index}
                data-bad={isBad?.(item) || undefined}
              >
                {cells(item)}
              </tr>
            )
          })}
          {spacer(virtualizer.getTotalSize() - (rows.at(-1)?.end ?? 0))}
        </tbody>
      </table>
    </section>
  )
}
