// The cells of a locus that the page holds. A row is here a place among the rows that are shown.

const FATE = { removed: 0, kept: 1, recoded: 2, split: 3 };
const PLAIN_RESIDUES = { Dna: 'ACGT', Protein: 'ACDEFGHIKLMNPQRSTVWY', Standard: '0123456789' };

/** For each symbol, the plain residue that it is, in upper case, or else 0. */
const RESIDUE_CODES = Object.fromEntries(Object.entries(PLAIN_RESIDUES).map(([type, residues]) => [
  type,
  Uint8Array.from(indices(256), symbol => {
    const letter = symbol < 128 ? String.fromCharCode(symbol).toUpperCase() : '?';
    const plain = type === 'Dna' && letter === 'U' ? 'T' : letter;
    return residues.includes(plain) ? plain.charCodeAt(0) : 0;
  }),
]));

class Sheet {
  #tracks;
  #trusted;
  #curves;
  #consensus;

  /** The bytes are one or four tracks with a byte for each column, and then the rows. */
  constructor(locus, detail, bytes, stretches) {
    const { view, methods, stops } = detail;
    const slice = index => bytes.subarray(index * locus.columns, (index + 1) * locus.columns);
    this.#tracks = indices(view.hasScores ? 4 : 1).map(slice);
    Object.assign(this, { locus, detail, stretches, fate: this.#tracks[0] });
    this.rows = view.rows.map((_, row) => slice(this.#tracks.length + row));
    this.names = view.rows.map(row => view.names[row]);
    this.rowNamed = new Map(this.names.map((name, row) => [name, row]));
    this.stops = indices(stops.length / 3).map(at =>
      ({ taxon: view.names[stops[3 * at]], start: stops[3 * at + 1], end: stops[3 * at + 2], reason: 'stop' }));
    this.methods = methods?.map(({ name, kept }) => ({
      name,
      kept: indices(kept.length / 2)
        .reduce((flags, at) => flags.fill(1, kept[2 * at], kept[2 * at + 1]), new Uint8Array(locus.columns)),
    }));
  }

  segmentAt(column) {
    return this.detail.view.segments.find(segment => column < segment.end);
  }

  /** A row's plain residues, with 0 for all else. */
  residuesOf(row) {
    const cells = this.rows[row];
    const residues = new Uint8Array(cells.length);
    let column = 0;
    for (const { end, type } of this.detail.view.segments) {
      for (const codes = RESIDUE_CODES[type]; column < end; column++) {
        residues[column] = codes[cells[column]];
      }
    }
    return residues;
  }

  /** The same for all rows, without what the run masked or moved to columns of its own. */
  get trusted() {
    if (!this.#trusted) {
      this.#trusted = this.rows.map((_, row) => this.residuesOf(row));
      for (const { taxon, start, end } of this.stretches) {
        this.#trusted[this.rowNamed.get(taxon)]?.fill(0, start, end);
      }
    }
    return this.#trusted;
  }

  /** The commonest residue of each column. */
  get consensus() {
    return this.#consensus ??= this.#byColumn(counts => counts.indexOf(Math.max(...counts)));
  }

  /** Bytes for each column. Where trimming did not score the entropy, it is that of the plain frequencies. */
  get curves() {
    if (!this.#curves) {
      const [, entropy = this.#entropy(), smoothed, gaps = this.#gaps()] = this.#tracks;
      const masks = [...this.stretches.filter(stretch => !isApart(stretch)), ...this.stops];
      this.#curves = { entropy, smoothed, gaps, masked: masks.length > 0 && this.#levels(masks) };
    }
    return this.#curves;
  }

  /** `summary` gets the count of each residue in a column, and the column. */
  #byColumn(summary) {
    const counts = new Uint32Array(91);
    const { trusted } = this;
    return new Uint8Array(this.locus.columns).map((_, column) => {
      counts.fill(0);
      for (const row of trusted) {
        counts[row[column]]++;
      }
      return summary(counts.fill(0, 0, 1), column);
    });
  }

  #entropy() {
    return this.#byColumn((counts, column) => {
      const total = counts.reduce((sum, count) => sum + count);
      const nats = counts.reduce((sum, count) => (count ? sum - (count / total) * Math.log(count / total) : sum), 0);
      return Math.round((255 * nats) / Math.log(PLAIN_RESIDUES[this.segmentAt(column).type].length));
    });
  }

  #gaps() {
    const isGapCode = Uint8Array.from(indices(256), symbol => GAPS.includes(String.fromCharCode(symbol)));
    const counts = new Uint32Array(this.locus.columns);
    for (const row of this.rows) {
      for (let column = 0; column < row.length; column++) {
        counts[column] += isGapCode[row[column]];
      }
    }
    return Uint8Array.from(counts, count => Math.round((255 * count) / this.rows.length));
  }

  /** The rows masked in each column, as a share of the most. One row among hundreds still shows. */
  #levels(masks) {
    const changes = new Int32Array(this.locus.columns + 1);
    for (const { start, end } of masks) {
      changes[start]++;
      changes[end]--;
    }
    let count = 0;
    const counts = changes.map(change => (count += change));
    const most = extent(counts)[1];
    return Float32Array.from(counts, rows => rows && Math.max(0.1, rows / most));
  }
}
