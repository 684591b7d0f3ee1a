/** How many characters of a user's text each place in the workbench shows. */
export const ROOM = {
  timer: 24,
  statusBar: 30,
  tab: 40,
  tooltipRow: 80,
  inputBox: 120,
  listRow: 200,
  pageTitle: 300,
  dialog: 600,
  hoverLine: 1000,
} as const;

/** Higher is further left. */
export const STATUS_BAR_ORDER = { next: 50, join: 51, alarm: 52, pause: 53, timer: 54 } as const;
