// The alignment viewer. The browser scrolls an empty box of the alignment's size; a canvas stays in sight within it.

const VIEWER_HEIGHT = 440;
const SCROLLBAR_ROOM = 18;
const LETTER_WIDTH = 8;

// Paper gets a copy of each canvas, so that printing moves nothing on the screen.
addEventListener('beforeprint', () => document.querySelectorAll('.viewer').forEach(viewer => {
  const canvas = viewer.querySelector('.scroller canvas');
  const copy = html('canvas', { width: canvas.width, height: canvas.height });
  copy.getContext('2d').drawImage(canvas, 0, 0);
  viewer.querySelector('.printed').replaceChildren(copy);
}));

class Viewer {
  #sheet;
  #view;
  #paint;
  #options;
  #marks = new Map();
  /** The rows in their order, before a search. */
  #order;
  #reference;
  #tagTitle;
  #selecting;
  #tracks = html('div', { class: 'tracks' });
  #canvas = html('canvas');
  #paper = html('div', {}, this.#canvas);
  #scroller = html('div', { class: 'scroller', tabindex: 0, role: 'group', 'aria-label': 'Alignment' }, this.#paper);
  #slider = html('input', { type: 'range', min: 0, max: 1, step: 0.01, value: 0, 'aria-label': 'Zoom' });
  #differences = html('input', { type: 'checkbox', onchange: () => this.#draw() });
  #found = html('span', { class: 'found', role: 'status' });
  #sight = html('span', { class: 'sight' });
  #legend = html('span', { class: 'legend' });
  #searchBox = searchBox('Find sequences by name', (matches, typed) => this.#search(matches, typed));

  /**
   * `onSearch` gets the test of names, and what is typed. With `decisions` the stretches are marked, and
   * dragging calls `onSelect`. A viewer that `isBrief` is for review: it has no curves, and fills its place.
   */
  constructor(sheet, options) {
    this.#sheet = sheet;
    this.#options = options;
    this.#view = Object.assign(new View(sheet.locus.columns, sheet.rows.length), { keepsRowHeight: options.isBrief });
    this.#order = this.#view.rows;
    this.#paint = cellPainter(sheet);
    this.#differences.checked = options.isBrief;
    const holder = html('div', { class: 'holder' }, this.#scroller);
    if (!options.isBrief) {
      holder.style.height = `${Math.min(VIEWER_HEIGHT, sheet.rows.length * FULL_CELL.height + SCROLLBAR_ROOM)}px`;
    }
    this.element = following(
      html('div', { class: 'viewer' }, this.#toolbar(), this.#tracks, holder, html('div', { class: 'printed' }),
        html('footer', {}, this.#legend, this.#sight)),
      () => this.#mark());
    this.#listen();
  }

  /** Brings some columns into sight, with a little of their flanks. */
  showColumns({ start, end }) {
    this.#centre(start, end, this.#view.zoomToHold(1.3 * (end - start)));
    this.#scroller.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: 'nearest' });
  }

  /** Shows the letters of the `focus`, from the `first` column where not all fit, above the other rows in `order`. */
  review({ focus, first, order, tags, tagTitle, reference }) {
    const view = Object.assign(this.#view, { focus, tags, rows: order, selection: undefined });
    [this.#order, this.#reference, this.#tagTitle] = [order, reference, tagTitle];
    this.#searchBox.value = this.#found.textContent = '';
    this.#measure();
    const length = focus.end - focus.start;
    const mostColumns = view.width / LETTER_WIDTH;
    this.#scroller.scrollTop = 0;
    this.#centre(length > 0.9 * mostColumns ? first : focus.start, focus.end,
      view.zoomToHold(Math.min(Math.max(1.5 * length, length + 40), mostColumns)));
  }

  select(selection) {
    this.#view.selection = selection;
    this.#draw();
  }

  /** Of columns too many for the zoom, the first come into sight. */
  #centre(start, end, zoom) {
    const view = this.#view;
    const place = this.#scroller.scrollTop / view.rowHeight;
    this.#slider.value = view.zoom = clamp(zoom, 0, 1);
    const centred = ((start + end) / 2) * view.cellWidth - view.width / 2;
    this.#scrollTo(Math.min(centred, start * view.cellWidth - 0.08 * view.width), place * view.rowHeight);
  }

  #scrollTo(left, top) {
    const view = this.#view;
    this.#paper.style.width = `${view.gutter + Math.max(view.width, Math.round(view.columns * view.cellWidth))}px`;
    this.#paper.style.height = `${Math.max(view.height, Math.round(view.rows.length * view.rowHeight))}px`;
    this.#scroller.scrollTo(left, top);
    this.#draw();
  }

  #mark() {
    const sheet = this.#sheet;
    const stops = sheet.stops.map(stop => ({ ...stop, fate: 'mask' }));
    const marks = [...stops, ...this.#options.decisions?.marksOf(sheet.locus) ?? []];
    this.#marks = grouped(marks, mark => sheet.rowNamed.get(mark.taxon));
    replace(this.#legend, cellLegend(sheet, marks, this.#options.isBrief));
    this.#draw();
  }

  #stateOf(row) {
    const { locus, names } = this.#sheet;
    return { marks: this.#marks.get(row) ?? [], isDropped: this.#options.decisions?.isDropped(locus, names[row]) };
  }

  #toolbar() {
    const { isBrief } = this.#options;
    const { name } = this.#sheet.locus;
    const save = () => saveSvg(this.#tracks.firstChild,
      { title: `${name}: columns ${columnsOf(this.#view.columnsInSight())}`, fileName: `${name} curves` });
    return html('div', { class: 'toolbar' },
      this.#searchBox,
      this.#found,
      html('label', {}, this.#differences, `Colour only differences${isBrief ? ' from its relatives' : ''}`),
      html('span', { class: 'zoom' },
        button('−', () => this.#zoomBy(-1), { 'aria-label': 'Zoom out' }),
        this.#slider,
        button('+', () => this.#zoomBy(1), { 'aria-label': 'Zoom in' }),
        button('Fit', () => this.#setZoom(0))),
      !isBrief && button('Save SVG', save, { 'aria-label': 'Save SVG of the curves' }));
  }

  #listen() {
    const canvas = this.#canvas;
    const scroller = this.#scroller;
    new ResizeObserver(() => this.#resize()).observe(scroller);
    scroller.onscroll = () => this.#hasMoved && this.#draw();
    this.#slider.oninput = () => this.#setZoom(this.#slider.valueAsNumber);
    scroller.onkeydown = event => {
      const steps = { '+': 1, '=': 1, '-': -1, 0: -Infinity }[event.key];
      if (steps && !event.ctrlKey && !event.metaKey) {
        this.#zoomBy(steps);
      }
    };
    canvas.addEventListener('wheel', event => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        this.#zoomBy(clamp(-event.deltaY / 60, -0.5, 0.5), event.offsetX, event.offsetY);
      }
    }, { passive: false });
    canvas.ondblclick = event => this.#zoomBy(2, event.offsetX, event.offsetY);
    canvas.onpointerdown = event => this.#press(event);
    canvas.onpointermove = event => this.#move(event);
    canvas.onpointerup = canvas.onpointercancel = () => (this.#selecting = undefined);
    canvas.onpointerleave = () => readout.hide();
    this.#tracks.onclick = event => {
      const region = this.#sheet.detail.regions[event.target.closest('[data-region]')?.dataset.region];
      if (region) {
        this.showColumns(region);
      }
    };
  }

  get #hasMoved() {
    return this.#scroller.scrollLeft !== this.#view.left || this.#scroller.scrollTop !== this.#view.top;
  }

  #cellAt({ offsetX, offsetY }) {
    const view = this.#view;
    return {
      place: clamp(Math.floor(view.placeAt(offsetY)), 0, view.rows.length - 1),
      column: clamp(Math.floor(view.columnAt(Math.max(view.gutter, offsetX))), 0, view.columns - 1),
    };
  }

  // A press on a name takes its whole row. One on a cell takes its row, and no columns until it is dragged.
  #press(event) {
    const view = this.#view;
    if (this.#options.onSelect && event.button === 0 && view.placeAt(event.offsetY) < view.rows.length) {
      const from = this.#cellAt(event);
      const isName = event.offsetX < view.gutter;
      this.#selecting = isName || event.pointerType === 'touch' ? undefined : from;
      this.#canvas.setPointerCapture(event.pointerId);
      this.#options.onSelect({ rows: [view.rows[from.place]], ...(isName && { start: 0, end: view.columns }) });
    }
  }

  #move(event) {
    const view = this.#view;
    if (this.#selecting) {
      const beyond = event.offsetX - clamp(event.offsetX, view.gutter, view.gutter + view.width);
      this.#scroller.scrollBy(beyond / 4, 0);
      const ends = [this.#selecting, this.#cellAt(event)];
      const [[top, bottom], [start, last]] = ['place', 'column'].map(key => extent(ends.map(cell => cell[key])));
      if (last > start || bottom > top || view.selection?.end) {
        this.#options.onSelect({ rows: view.rows.slice(top, bottom + 1), start, end: last + 1 });
      }
    } else if (!this.#options.onSelect && event.buttons === 1 && event.pointerType === 'mouse') {
      this.#scroller.scrollBy(-event.movementX, -event.movementY);
    }
    readout.show(this.#describe(event.offsetX, event.offsetY), event.clientX, event.clientY);
  }

  /** Takes the size that the viewer has, unless it is hidden, and tells whether that is new. */
  #measure() {
    const { clientWidth, clientHeight, offsetWidth, offsetHeight, style } = this.#scroller;
    const view = this.#view;
    if (clientWidth === 0 || (clientWidth === view.gutter + view.width && clientHeight === view.height)) {
      return false;
    }
    const longest = this.#sheet.names.reduce((most, name) => Math.max(most, name.length), 0);
    const names = clamp(7 * longest + 18, 126, Math.max(126, 0.2 * clientWidth));
    const gutter = Math.round(names + (this.#options.isBrief ? TAG_WIDTH : 0));
    Object.assign(view, { gutter, width: Math.max(1, clientWidth - gutter), height: clientHeight });
    this.#canvas.width = Math.round(clientWidth * devicePixelRatio);
    this.#canvas.height = Math.round(clientHeight * devicePixelRatio);
    Object.assign(this.#canvas.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
    style.setProperty('--width', `${offsetWidth}px`);
    style.setProperty('--height', `${offsetHeight}px`);
    return true;
  }

  /** The first cell in sight stays so, also where the viewer was hidden and the browser forgot its place. */
  #resize() {
    const view = this.#view;
    const [column, place] = [view.left / view.cellWidth, view.top / view.rowHeight];
    if (this.#measure() || (this.#scroller.clientWidth > 0 && this.#hasMoved)) {
      this.#scrollTo(column * view.cellWidth, place * view.rowHeight);
    }
  }

  #zoomBy(steps, x, y) {
    this.#setZoom(this.#view.zoom + steps * this.#view.zoomStep, x, y);
  }

  /** The cell at (x, y) stays there: by default one of the first row in sight, and of what is under review. */
  #setZoom(zoom, x = this.#anchor(), y = 0) {
    const view = this.#view;
    const column = view.columnAt(x);
    const place = view.placeAt(y);
    this.#slider.value = view.zoom = clamp(zoom, 0, 1);
    this.#scrollTo(column * view.cellWidth - (x - view.gutter), place * view.rowHeight - y);
  }

  #anchor() {
    const view = this.#view;
    const { start, end } = view.focus ?? { start: 0, end: view.columns };
    const within = column => clamp(view.x(column), view.gutter, view.gutter + view.width);
    return within(start) < within(end) ? (within(start) + within(end)) / 2 : view.gutter + view.width / 2;
  }

  #search(isWanted, typed) {
    const view = this.#view;
    const { names, detail, locus } = this.#sheet;
    view.rows = this.#order.filter(row => isWanted(names[row]) || view.focus?.rows.includes(row));
    const count = detail.view.names.filter(isWanted).length;
    const omitted = count - names.filter(isWanted).length;
    const found = `${whole(count)} of ${counted(detail.view.names.length, 'sequence')}`
      + (omitted > 0 ? `, ${whole(omitted)} of them not in this page` : locus.share === 'Excerpt' ? ' shown' : '');
    this.#found.textContent = typed ? found : '';
    this.#scrollTo(view.left, 0);
    this.#options.onSearch?.(isWanted, typed);
  }

  #describe(x, y) {
    const view = this.#view;
    const sheet = this.#sheet;
    const row = view.rows[Math.floor(view.placeAt(y))];
    const column = Math.floor(view.columnAt(x));
    if (row === undefined || x < view.gutter || column >= view.columns) {
      return sheet.names[row] ?? '';
    }
    const mark = this.#stateOf(row).marks.findLast(({ start, end }) => start <= column && column < end);
    const keepers = sheet.methods?.filter(method => method.kept[column]).map(method => method.name);
    const fate = keepers
      ? `kept by ${keepers.join(', ') || 'none'}`
      : Object.keys(FATE).find(word => FATE[word] === sheet.fate[column]);
    const facts = parts => parts.filter(Boolean).join(' · ');
    return [
      `${String.fromCharCode(sheet.rows[row][column])} in ${sheet.names[row]}`,
      facts([
        `Column ${whole(column + 1)}, ${fate}`,
        !this.#options.isBrief && `entropy ${scoreOf(sheet.curves.entropy[column]).toFixed(2)}`,
        !this.#options.isBrief && `gaps ${Math.round(100 * scoreOf(sheet.curves.gaps[column]))}%`,
      ]),
      mark && facts([
        `Columns ${columnsOf(mark)}: ${markOf(mark)[1]}`,
        mark.score > 0 && `score ${mark.score.toFixed(1)}`,
        `reason: ${mark.reason}`,
      ]),
    ].filter(Boolean).join('\n');
  }

  #draw() {
    const view = this.#view;
    if (view.gutter === 0 || this.#scroller.clientWidth === 0) {
      return;
    }
    Object.assign(view, { left: this.#scroller.scrollLeft, top: this.#scroller.scrollTop });
    view.reference = this.#differences.checked ? this.#reference ?? this.#sheet.consensus : undefined;
    const context = this.#canvas.getContext('2d');
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.gutter + view.width, view.height);
    this.#paint(context, view, row => this.#stateOf(row));
    this.#tracks.replaceChildren(drawTracks(this.#sheet, view, { ...this.#options, tagTitle: this.#tagTitle }));
    this.#sight.textContent = `Columns ${columnsOf(view.columnsInSight())} of ${whole(view.columns)}`;
  }
}
