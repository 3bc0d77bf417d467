// The cells of a locus, and how they are painted on a canvas.

const FATE = { removed: 0, kept: 1, recoded: 2, split: 3 };

// Paul Tol's light scheme: distinct to colour-blind readers, and pale enough to carry black letters.
const RESIDUE_COLOURS = {
  Dna: { A: '#44bb99', C: '#77aadd', G: '#eedd88', TU: '#ee8866' },
  Protein: {
    AILMV: '#77aadd', FWY: '#99ddff', HKR: '#ee8866', DE: '#ffaabb', NQST: '#44bb99', GP: '#eedd88', C: '#aaaa00',
  },
  Standard: { 0: '#77aadd', 1: '#ee8866', 2: '#eedd88', 3: '#44bb99', 4: '#ffaabb', 5: '#99ddff', 6789: '#aaaa00' },
};
const OTHER_COLOUR = '#ddd0ee';
const CONSENSUS_COLOUR = '#e6f0f7';
const GAP_INK = '#a9b3bb';
const GAPS = '-.~';
const SAME_AS_CONSENSUS = 0;

/** Splits the bytes of a locus: four tracks with a byte for each column, then the rows. */
function readCells(locus, bytes) {
  const slice = index => bytes.subarray(index * locus.columns, (index + 1) * locus.columns);
  const [fate, entropy, smoothed, gaps] = indices(4).map(slice);
  const rows = locus.view.rows.map((_, index) => slice(4 + index));
  const stretchesOfRow = new Map(locus.view.rows.map(row => [row, []]));
  locus.stretches.forEach(stretch => stretchesOfRow.get(stretch.row)?.push(stretch));
  const stretches = [...stretchesOfRow.values()];
  const within = ranges =>
    ranges.reduce((flags, { start, end }) => flags.fill(1, start, end), new Uint8Array(fate.length));
  const paired = ends => indices(ends.length / 2).map(at => ({ start: ends[2 * at], end: ends[2 * at + 1] }));
  const masked = !locus.stretches.every(isApart) && maskedLevels(locus);
  const methods = locus.methods?.map(({ name, kept }) => ({ name, kept: within(paired(kept)) }));
  return { fate, entropy, smoothed, gaps, rows, stretches, masked, methods };
}

/** The rows masked in each column, as a share of the most. One row among hundreds still shows. */
function maskedLevels({ stretches, columns }) {
  const changes = new Int32Array(columns + 1);
  for (const { start, end } of stretches.filter(stretch => !isApart(stretch))) {
    changes[start]++;
    changes[end]--;
  }
  let count = 0;
  const counts = changes.map(change => (count += change));
  const most = extent(counts)[1];
  return Float32Array.from(counts, rows => rows && Math.max(0.1, rows / most));
}

const scoreOf = byte => byte / 255;

const upperCase = symbol => (symbol >= 97 && symbol <= 122 ? symbol - 32 : symbol);

/** A pixel for each symbol, its colour changed by `tint`. */
function palette(type, tint = colour => colour) {
  const colours = Array(256).fill(tint(OTHER_COLOUR));
  colours[SAME_AS_CONSENSUS] = tint(CONSENSUS_COLOUR);
  for (const [symbols, colour] of Object.entries({ ...RESIDUE_COLOURS[type], [GAPS]: '#ffffff' })) {
    for (const symbol of symbols + symbols.toLowerCase()) {
      colours[symbol.charCodeAt(0)] = tint(colour);
    }
  }
  return pixelsOf(colours);
}

const greyed = colour => mix(colour, '#dedede', 0.7);

/** The commonest letter or digit of each column, in upper case. */
function consensusOf(rows, columns) {
  const consensus = new Uint8Array(columns);
  const counts = new Uint32Array(256);
  const ignored = [...`${GAPS}?`].map(symbol => symbol.charCodeAt(0));
  for (let column = 0; column < columns; column++) {
    counts.fill(0);
    for (const row of rows) {
      const symbol = upperCase(row[column]);
      if (!ignored.includes(symbol) && ++counts[symbol] > counts[consensus[column]]) {
        consensus[column] = symbol;
      }
    }
  }
  return consensus;
}

/**
 * Returns paint(context, view). A view says what is in sight: `width` by `height` pixels, after a `gutter` for names,
 * scrolled by `left` and `top`, of the `rows` that pass the search, at `cellWidth` by `rowHeight` pixels to a cell.
 */
function cellPainter(locus, cells) {
  const segments = locus.view.segments.map(segment =>
    ({ ...segment, kept: palette(segment.type), removed: palette(segment.type, greyed) }));
  const paletteOf = column =>
    segments.find(segment => column < segment.end)[cells.fate[column] === FATE.removed ? 'removed' : 'kept'];
  const buffer = html('canvas');
  let consensus;

  // One pixel for each cell in sight, or for a sample of them where cells are smaller than pixels.
  function paintColours(context, view, across, down) {
    const sample = ({ start, end }, pixels) => {
      const count = Math.min(end - start, Math.ceil(pixels * devicePixelRatio));
      return indices(count).map(index => start + Math.floor(((index + 0.5) * (end - start)) / count));
    };
    const columns = sample(across, view.width);
    const rows = sample(down, view.height).map(place => cells.rows[view.rows[place]]);
    const palettes = columns.map(paletteOf);
    const hidden = view.differencesOnly && (consensus ??= consensusOf(cells.rows, locus.columns));
    const image = new ImageData(columns.length, rows.length);
    const pixels = new Uint32Array(image.data.buffer);
    let next = 0;
    for (const row of rows) {
      for (let i = 0; i < columns.length; i++) {
        const symbol = row[columns[i]];
        pixels[next++] = palettes[i][hidden && hidden[columns[i]] === upperCase(symbol) ? SAME_AS_CONSENSUS : symbol];
      }
    }
    Object.assign(buffer, { width: image.width, height: image.height }).getContext('2d').putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(buffer, view.x(across.start), view.y(down.start),
      (across.end - across.start) * view.cellWidth, (down.end - down.start) * view.rowHeight);
  }

  function paintLetters(context, view, across, down) {
    context.font = `${Math.min(12, view.cellWidth + 2, view.rowHeight)}px ${MONOSPACE}`;
    context.textAlign = 'center';
    for (let column = across.start; column < across.end; column++) {
      const ink = cells.fate[column] === FATE.removed ? MUTED : INK;
      for (let place = down.start; place < down.end; place++) {
        const letter = String.fromCharCode(cells.rows[view.rows[place]][column]);
        context.fillStyle = GAPS.includes(letter) ? GAP_INK : ink;
        context.fillText(letter, view.x(column + 0.5), view.y(place + 0.55));
      }
    }
  }

  function paintRegionEdges(context, view, down) {
    for (const region of locus.regions.filter(({ start, end }) => (end - start) * view.cellWidth >= 6)) {
      context.fillStyle = region.colour;
      context.fillRect(Math.round(view.x(region.start)), 0, 1, view.y(down.end));
      context.fillRect(Math.round(view.x(region.end)) - 1, 0, 1, view.y(down.end));
    }
  }

  // Where rows are thin a stretch is a bar. Else it is a frame, through which its cells can be judged.
  function paintStretches(context, view, down) {
    context.font = `600 10px ${FONT}`;
    context.textAlign = 'left';
    for (let place = down.start; place < down.end; place++) {
      for (const stretch of cells.stretches[view.rows[place]]) {
        const [left, top] = [view.x(stretch.start), view.y(place)];
        const width = Math.max(2, view.x(stretch.end) - left);
        context.fillStyle = isApart(stretch) ? BLUE : MASKED;
        context.strokeStyle = context.fillStyle;
        if (!view.showsNames) {
          context.fillRect(left, top, width, Math.max(2, view.rowHeight));
          continue;
        }
        // The chosen frame is thicker on its outside, where it hides none of its letters.
        const extra = stretch === view.chosenStretch ? 1 : 0;
        context.lineWidth = 2 + 2 * extra;
        context.strokeRect(left - extra, top - extra, width + 2 * extra, view.rowHeight + 2 * extra);
        paintScore(context, view, stretch, left + width, place);
      }
    }
  }

  // A tag after the stretch, or within its end where the sight ends first.
  function paintScore(context, view, stretch, right, place) {
    const text = stretch.score?.toFixed(0);
    const width = context.measureText(text).width + 6;
    const left = Math.min(right, view.gutter + view.width - width, view.x(view.columns) - width);
    if (text && right > view.gutter && view.x(stretch.start) < view.gutter + view.width) {
      context.fillRect(left, view.y(place), width, view.rowHeight);
      context.fillStyle = '#fff';
      context.fillText(text, left + 3, view.y(place + 0.55));
    }
  }

  function paintNames(context, view, down) {
    context.clearRect(0, 0, view.gutter, view.height);
    context.textAlign = 'right';
    context.font = `${view.showsNames ? Math.min(12, view.rowHeight) : 12}px ${FONT}`;
    if (!view.showsNames) {
      context.fillStyle = MUTED;
      context.fillText('Zoom in for names', view.gutter - 8, 14);
      return;
    }
    for (let place = down.start; place < down.end; place++) {
      const name = locus.view.names[locus.view.rows[view.rows[place]]];
      let length = 48;
      while (length > 2 && context.measureText(shorten(name, length)).width > view.gutter - 10) {
        length -= 2;
      }
      context.fillStyle = !cells.stretches[view.rows[place]].every(isApart) ? MASKED : INK;
      context.fillText(shorten(name, length), view.gutter - 8, view.y(place + 0.55));
    }
  }

  return (context, view) => {
    const across = view.columnsInSight();
    const down = view.rowsInSight();
    if (across.end <= across.start || down.end <= down.start) {
      return;
    }
    context.textBaseline = 'middle';
    paintColours(context, view, across, down);
    if (view.cellWidth >= 7 && view.showsNames) {
      paintLetters(context, view, across, down);
    }
    paintRegionEdges(context, view, down);
    paintStretches(context, view, down);
    paintNames(context, view, down);
  };
}

function cellLegend(locus) {
  const types = new Set(locus.view.segments.map(segment => segment.type));
  const colours = [...types].flatMap(type => Object.entries(RESIDUE_COLOURS[type]));
  return [
    colours.map(([symbols, colour]) => swatch(colour, [...symbols].join(' '))),
    swatch(OTHER_COLOUR, 'other'),
    swatch('#fff', 'gap'),
    !locus.stretches.every(isApart) && swatch(MASKED, 'masked, with its score'),
    locus.stretches.some(isApart) && swatch(BLUE, 'set apart, with its score'),
    html('span', {}, locus.methods ? 'A track is dark where its method keeps.' : 'Removed columns are greyed.'),
  ];
}
