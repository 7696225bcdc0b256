import { stringify } from 'csv-stringify/sync'

export type Cell = string | number

/** Without it, Excel on a Chinese Windows reads the file as GBK. */
export const BYTE_ORDER_MARK = '\ufeff'

/** Text that a spreadsheet would run as a formula gets an apostrophe; numbers stay numbers. */
export const csvRows = (rows: readonly Cell[][]): string =>
  stringify(
    rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell.trim() : cell))),
    { record_delimiter: 'windows', escape_formulas: true, quoted_match: /[\r\n\t;]/ },
  )
