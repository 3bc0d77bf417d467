// The geometry of the viewer: which cells are in sight, and where.

const FULL_CELL = { width: 13, height: 16 };
// Browsers cut off elements much larger than this.
const MOST_PIXELS = 16e6;

class View {
  gutter = 0;
  width = 1;
  height = 1;
  left = 0;
  top = 0;
  /** From 0, where all the alignment is in sight, to 1, where cells have their full size. */
  zoom = 0;
  /** Whether rows have their full height at any zoom. */
  keepsRowHeight = false;
  /** A residue for each column, which is drawn pale. */
  reference = undefined;
  /** The `rows`, `start` and `end` of what is under review, and of what the reader has selected. */
  focus = undefined;
  selection = undefined;
  /** A few words before the names of some rows. */
  tags = new Map();

  constructor(columns, rowCount) {
    this.columns = columns;
    this.rows = indices(rowCount);
  }

  get cellWidth() {
    return this.#zoomed(this.width / this.columns, this.#fullWidth);
  }

  get rowHeight() {
    const fitting = this.keepsRowHeight ? Infinity : this.height / Math.max(1, this.rows.length);
    return fitting >= FULL_CELL.height ? FULL_CELL.height : this.#zoomed(fitting, FULL_CELL.height);
  }

  get showsNames() {
    return this.rowHeight >= 8;
  }

  get showsLetters() {
    return this.cellWidth >= 7 && this.showsNames;
  }

  /** How many times wider cells are at full zoom than at none. */
  get #widthRange() {
    return Math.max(1, (this.#fullWidth * this.columns) / this.width);
  }

  get #fullWidth() {
    return Math.min(FULL_CELL.width, MOST_PIXELS / this.columns);
  }

  /** The change of zoom that about doubles a cell's size. */
  get zoomStep() {
    const heightRange = (FULL_CELL.height * this.rows.length) / this.height;
    return 1 / Math.max(1, Math.round(Math.log2(Math.max(this.#widthRange, heightRange))));
  }

  /** The closest zoom that keeps so many columns in sight. */
  zoomToHold(columns) {
    return this.#widthRange > 1 ? clamp(Math.log(this.columns / columns) / Math.log(this.#widthRange), 0, 1) : 1;
  }

  #zoomed(fitting, full) {
    return Math.min(fitting, full) ** (1 - this.zoom) * full ** this.zoom;
  }

  x(column) {
    return this.gutter + column * this.cellWidth - this.left;
  }

  y(place) {
    return place * this.rowHeight - this.top;
  }

  columnAt(x) {
    return (x - this.gutter + this.left) / this.cellWidth;
  }

  placeAt(y) {
    return (y + this.top) / this.rowHeight;
  }

  columnsInSight() {
    const end = Math.ceil(this.columnAt(this.gutter + this.width));
    return { start: Math.max(0, Math.floor(this.columnAt(this.gutter))), end: Math.min(this.columns, end) };
  }

  rowsInSight() {
    const end = Math.ceil(this.placeAt(this.height));
    return { start: Math.max(0, Math.floor(this.placeAt(0))), end: Math.min(this.rows.length, end) };
  }
}
