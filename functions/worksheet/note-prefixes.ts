// The words that begin two kinds of note in a report. The report writes them, and the task pane reads them back.

export const WARNING = "Warning: ";
export const ROWS_USED = "Rows used: ";
