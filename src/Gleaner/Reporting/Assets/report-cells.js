// How the cells of a locus are painted on a canvas.

// Paul Tol's light scheme: distinct to colour-blind readers, and pale enough to carry black letters.
const RESIDUE_COLOURS = {
  Dna: { A: '#44bb99', C: '#77aadd', G: '#eedd88', TU: '#ee8866' },
  Protein: {
    AILMV: '#77aadd', FWY: '#99ddff', HKR: '#ee8866', DE: '#ffaabb', NQST: '#44bb99', GP: '#eedd88', C: '#aaaa00',
  },
  Standard: { 0: '#77aadd', 1: '#ee8866', 2: '#eedd88', 3: '#44bb99', 4: '#ffaabb', 5: '#99ddff', 6789: '#aaaa00' },
};
const OTHER_COLOUR = '#ddd0ee';
const REFERENCE_COLOUR = '#e6f0f7';
const GAP_INK = '#a9b3bb';
const TAG_WIDTH = 50;
const CAN_SPACE_LETTERS = 'letterSpacing' in CanvasRenderingContext2D.prototype;
const GAPS = '-.~';
const SAME_AS_REFERENCE = 0;

/** The colour and the words for each fate of a stretch. */
const MARKS = {
  mask: [MASKED, 'masked'],
  apart: [BLUE, 'moved to columns of its own'],
  keep: ['#00785a', 'kept by you'],
  suspect: ['#a86a00', 'suspect, but kept'],
};

const markOf = ({ kind, fate }) => MARKS[kind === 'suspect' && fate === 'keep' ? kind : fate];

const scoreOf = byte => byte / 255;

/** A pixel for each symbol, its colour changed by `tint`. */
function palette(type, tint = colour => colour) {
  const pixelOf = colour => pixelsOf([tint(colour)])[0];
  const colours = new Uint32Array(256).fill(pixelOf(OTHER_COLOUR));
  colours[SAME_AS_REFERENCE] = pixelOf(REFERENCE_COLOUR);
  for (const [symbols, colour] of Object.entries({ ...RESIDUE_COLOURS[type], [GAPS]: '#ffffff' })) {
    for (const symbol of symbols + symbols.toLowerCase()) {
      colours[symbol.charCodeAt(0)] = pixelOf(colour);
    }
  }
  return colours;
}

const greyed = colour => mix(colour, '#dedede', 0.7);

/**
 * Returns paint(context, view, stateOf). A view says what is in sight: `width` by `height` pixels, after a `gutter`
 * for names, scrolled by `left` and `top`, of some `rows`, at `cellWidth` by `rowHeight` pixels to a cell. The state of
 * a row has its `marks`, and whether it `isDropped`.
 */
function cellPainter(sheet) {
  const palettes = new Map([...new Set(sheet.detail.view.segments.map(segment => segment.type))]
    .map(type => [type, { kept: palette(type), removed: palette(type, greyed) }]));
  const buffer = html('canvas');
  let labels = { room: 0 };

  // One pixel for each cell in sight, or for a sample of them where cells are smaller than pixels.
  function paintColours(context, view, across, down) {
    const sample = ({ start, end }, pixels) => {
      const count = Math.min(end - start, Math.ceil(pixels * devicePixelRatio));
      return indices(count).map(index => start + Math.floor(((index + 0.5) * (end - start)) / count));
    };
    const columns = sample(across, view.width);
    const rows = sample(down, view.height).map(place => sheet.rows[view.rows[place]]);
    const types = columns.map(column => sheet.segmentAt(column).type);
    const codes = types.map(type => RESIDUE_CODES[type]);
    const colours = types.map((type, i) =>
      palettes.get(type)[sheet.fate[columns[i]] === FATE.removed ? 'removed' : 'kept']);
    const pale = columns.map(column => view.reference?.[column] || -1);
    const image = new ImageData(columns.length, rows.length);
    const pixels = new Uint32Array(image.data.buffer);
    let next = 0;
    for (const row of rows) {
      for (let i = 0; i < columns.length; i++) {
        const symbol = row[columns[i]];
        pixels[next++] = colours[i][codes[i][symbol] === pale[i] ? SAME_AS_REFERENCE : symbol];
      }
    }
    Object.assign(buffer, { width: image.width, height: image.height }).getContext('2d').putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(buffer, view.x(across.start), view.y(down.start),
      (across.end - across.start) * view.cellWidth, (down.end - down.start) * view.rowHeight);
  }

  // A row is drawn as one spaced text, which is many times faster, in the browsers that can space letters.
  function paintLetters(context, view, across, down) {
    context.font = `${Math.min(12, view.cellWidth + 3, view.rowHeight)}px ${MONOSPACE}`;
    context.textAlign = 'left';
    const spacing = view.cellWidth - context.measureText('M').width;
    const run = CAN_SPACE_LETTERS ? across.end - across.start : 1;
    context.letterSpacing = `${spacing}px`;
    for (const [colour, others] of [[GAP_INK, /[^-.~]/g], [INK, /[-.~]|[^ -~]/g]]) {
      context.fillStyle = colour;
      for (let place = down.start; place < down.end; place++) {
        for (let column = across.start; column < across.end; column += run) {
          const letters = String.fromCharCode(...sheet.rows[view.rows[place]].subarray(column, column + run));
          context.fillText(letters.replace(others, ' '), view.x(column) + spacing / 2, view.y(place + 0.55));
        }
      }
    }
    context.letterSpacing = '0px';
  }

  function paintRegionEdges(context, view, down) {
    for (const region of sheet.detail.regions.filter(({ start, end }) => (end - start) * view.cellWidth >= 6)) {
      context.fillStyle = region.colour;
      context.fillRect(Math.round(view.x(region.start)), 0, 1, view.y(down.end));
      context.fillRect(Math.round(view.x(region.end)) - 1, 0, 1, view.y(down.end));
    }
  }

  // Where rows are thin a stretch is a bar. Else it is a frame, through which its cells can be judged.
  function paintMarks(context, view, place, { marks, isDropped }) {
    const top = view.y(place);
    for (const mark of marks) {
      const left = view.x(mark.start);
      const width = Math.max(2, view.x(mark.end) - left);
      [context.fillStyle] = markOf(mark);
      context.strokeStyle = context.fillStyle;
      if (view.showsNames) {
        const isFocus = view.focus?.rows.includes(view.rows[place]) && mark.start < view.focus.end
          && view.focus.start < mark.end;
        context.lineWidth = isFocus ? 2.5 : view.focus ? 1 : 2;
        context.strokeRect(left, top, width, view.rowHeight);
      } else {
        context.fillRect(left, top, width, Math.max(2, view.rowHeight));
      }
    }
    if (isDropped) {
      context.fillStyle = '#ffffffb0';
      context.fillRect(view.gutter, top, view.width, view.rowHeight);
    }
    if (view.selection?.end > 0 && view.selection.rows.includes(view.rows[place])) {
      const left = view.x(view.selection.start);
      context.fillStyle = '#1f293366';
      context.fillRect(left, top, view.x(view.selection.end) - left, Math.max(2, view.rowHeight));
    }
  }

  function paintName(context, view, place, { marks, isDropped }) {
    const row = view.rows[place];
    const room = view.gutter - 10 - (view.tags.size > 0 ? TAG_WIDTH : 0);
    if (labels.room !== room) {
      labels = { room, names: shortenApart(sheet.names, Math.floor(room / 7)) };
    }
    const [size, y] = [Math.min(12, view.rowHeight), view.y(place + 0.55)];
    const isChosen = view.focus?.rows.includes(row) || view.selection?.rows.includes(row);
    context.font = `${isChosen ? 600 : 400} ${size}px ${FONT}`;
    context.fillStyle = !view.focus && marks.some(mark => mark.fate === 'mask') ? MASKED : INK;
    context.textAlign = 'right';
    context.fillText(labels.names[row], view.gutter - 8, y, room);
    if (isDropped) {
      context.fillRect(view.gutter - 8 - room, y, room + view.x(view.columns) - view.gutter + 8, 1);
    }
    if (view.tags.has(row)) {
      Object.assign(context, { font: `11px ${FONT}`, fillStyle: MUTED, textAlign: 'left' });
      context.fillText(view.tags.get(row), 0, y, TAG_WIDTH - 4);
    }
  }

  return (context, view, stateOf) => {
    const across = view.columnsInSight();
    const down = view.rowsInSight();
    if (across.end <= across.start || down.end <= down.start) {
      return;
    }
    const places = indices(down.end - down.start).map(offset => down.start + offset);
    context.textBaseline = 'middle';
    paintColours(context, view, across, down);
    if (view.showsLetters) {
      paintLetters(context, view, across, down);
    }
    if (!view.focus) {
      paintRegionEdges(context, view, down);
    }
    places.reverse().forEach(place => paintMarks(context, view, place, stateOf(view.rows[place])));
    context.clearRect(0, 0, view.gutter - 1, view.height);
    if (view.showsNames) {
      places.forEach(place => paintName(context, view, place, stateOf(view.rows[place])));
    } else {
      Object.assign(context, { font: `12px ${FONT}`, fillStyle: MUTED, textAlign: 'right' });
      context.fillText('Zoom in for names', view.gutter - 8, 14);
    }
  };
}

function cellLegend(sheet, marks, isBrief) {
  const types = new Set(sheet.detail.view.segments.map(segment => segment.type));
  const colours = [...types].flatMap(type => Object.entries(RESIDUE_COLOURS[type]));
  const frame = ([colour, words]) => {
    const patch = swatch('#fff', words);
    patch.firstChild.style.boxShadow = `inset 0 0 0 2px ${colour}`;
    return patch;
  };
  return [
    !isBrief && [
      colours.map(([symbols, colour]) => swatch(colour, [...symbols].join(' '))),
      swatch(OTHER_COLOUR, 'other'),
      swatch('#fff', 'gap'),
    ],
    [...new Set(marks.map(markOf))].map(frame),
    sheet.methods && html('span', {}, 'A track is dark where its method keeps.'),
    !isBrief && sheet.fate.includes(FATE.removed) && html('span', {}, 'Removed columns are greyed.'),
  ];
}
