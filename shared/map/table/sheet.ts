export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number
  cells: string[]
}

/** A table as it was read, without its empty rows. */
export interface Sheet {
  name: string
  rows: Row[]
}
