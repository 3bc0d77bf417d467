// The alignment viewer. The browser scrolls an empty box of the alignment's size; a canvas stays in sight within it.

const VIEWER_HEIGHT = 440;
const SCROLLBAR_ROOM = 18;

class Viewer {
  #locus;
  #cells;
  #view;
  #paint;
  #onSearch;
  #tracks = html('div', { class: 'tracks' });
  #canvas = html('canvas');
  #sheet = html('div', {}, this.#canvas);
  #scroller = html('div', { class: 'scroller', tabindex: 0, role: 'group', 'aria-label': 'Alignment' }, this.#sheet);
  #slider = html('input', { type: 'range', min: 0, max: 1, step: 0.01, value: 0, 'aria-label': 'Zoom' });
  #found = html('span', { class: 'found', role: 'status' });
  #sight = html('span', { class: 'sight' });
  #readout = html('span', { class: 'readout' });
  #searchBox = searchBox('Find rows by name', (matches, isTyped) => this.#search(matches, isTyped));
  #chosen = html('span', { class: 'chosen', role: 'status' });

  /** `onSearch` gets the numbers of the rows that match, or none once the search is cleared. */
  constructor(locus, cells, onSearch) {
    this.#locus = locus;
    this.#cells = cells;
    this.#onSearch = onSearch;
    this.#view = new View(locus.columns, cells.rows.length);
    this.#paint = cellPainter(locus, cells);
    this.#scroller.style.height = `${Math.min(VIEWER_HEIGHT, cells.rows.length * FULL_CELL.height + SCROLLBAR_ROOM)}px`;
    this.element = html('div', { class: 'viewer' },
      this.#toolbar(),
      locus.stretches.length > 0 && this.#stretchBar(),
      this.#tracks,
      this.#scroller,
      html('footer', {}, this.#readout, this.#sight),
      html('p', { class: 'legend' }, cellLegend(locus)));
    this.#listen();
  }

  /** Brings some columns into sight, with a little of their flanks. */
  showColumns({ start, end }) {
    this.#centre(start, end, this.#view.zoomToHold(1.3 * (end - start)));
    this.#reveal();
  }

  /** Brings one of the locus's masked stretches into sight, among the rows around it. */
  showStretch(index) {
    this.#choose(index);
    this.#reveal();
  }

  #reveal() {
    this.#scroller.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: 'nearest' });
  }

  /** Of columns too many for the zoom, the first come into sight. */
  #centre(start, end, zoom) {
    const view = this.#view;
    this.#setZoom(zoom, view.gutter, 0);
    const centred = ((start + end) / 2) * view.cellWidth - view.width / 2;
    this.#scroller.scrollLeft = Math.min(centred, start * view.cellWidth - 0.1 * view.width);
    this.#draw();
  }

  #choose(index) {
    const view = this.#view;
    const { stretches } = this.#locus;
    const stretch = view.chosenStretch = stretches[index];
    const place = this.#locus.view.rows.indexOf(stretch.row);
    this.#chosen.textContent = `${whole(index + 1)} of ${whole(stretches.length)}: ${stretch.taxon}, `
      + stretchSummary(stretch) + (place < 0 ? '. Its row is not in this page.' : '');
    if (this.#searchBox.value) {
      this.#searchBox.value = '';
      this.#search(() => true, false);
    }
    // The viewer may be so new that it has not been told its size.
    this.#resize();
    const zoom = Math.max(view.zoomToHold(1.5 * (stretch.end - stretch.start)), view.zoomForRowHeight(11));
    this.#centre(stretch.start, stretch.end, zoom);
    this.#scroller.scrollTop = (place + 0.5) * view.rowHeight - view.height / 2;
    this.#draw();
  }

  #stretchBar() {
    const { stretches } = this.#locus;
    const step = by => {
      const now = stretches.indexOf(this.#view.chosenStretch);
      this.#choose(now < 0 ? 0 : (now + by + stretches.length) % stretches.length);
    };
    this.#chosen.textContent = `${counted(stretches.length, 'stretch', 'stretches')}, by falling score`;
    return html('div', { class: 'toolbar stretch-bar' },
      button('‹', () => step(-1), { 'aria-label': 'Previous masked stretch' }),
      button('›', () => step(1), { 'aria-label': 'Next masked stretch' }),
      this.#chosen);
  }

  #toolbar() {
    const differences = html('input', {
      type: 'checkbox',
      onchange: () => {
        this.#view.differencesOnly = differences.checked;
        this.#draw();
      },
    });
    return html('div', { class: 'toolbar' },
      this.#searchBox,
      this.#found,
      html('label', {}, differences, 'Colour only differences'),
      html('span', { class: 'zoom' },
        button('−', () => this.#zoomBy(-1), { 'aria-label': 'Zoom out' }),
        this.#slider,
        button('+', () => this.#zoomBy(1), { 'aria-label': 'Zoom in' }),
        button('Fit', () => this.#setZoom(0))),
      button('Save SVG', () => saveSvg(this.#tracks.firstChild, `${this.#locus.name} curves`),
        { 'aria-label': 'Save SVG of the curves' }));
  }

  #listen() {
    const canvas = this.#canvas;
    const scroller = this.#scroller;
    new ResizeObserver(() => this.#resize()).observe(scroller);
    scroller.onscroll = () => this.#draw();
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
    canvas.onpointermove = event => {
      if (event.buttons === 1 && event.pointerType === 'mouse') {
        scroller.scrollBy(-event.movementX, -event.movementY);
      }
      this.#readout.textContent = this.#describe(event.offsetX, event.offsetY);
    };
    canvas.onpointerleave = () => this.#readout.replaceChildren();
    this.#tracks.onclick = event => {
      const region = this.#locus.regions[event.target.closest('[data-region]')?.dataset.region];
      if (region) {
        this.showColumns(region);
      }
    };
  }

  #resize() {
    const { clientWidth, clientHeight } = this.#scroller;
    if (clientWidth === 0) {
      return;
    }
    const gutter = Math.round(clamp(0.17 * clientWidth, 126, 200));
    Object.assign(this.#view, { gutter, width: Math.max(1, clientWidth - gutter), height: clientHeight });
    this.#canvas.width = Math.round(clientWidth * devicePixelRatio);
    this.#canvas.height = Math.round(clientHeight * devicePixelRatio);
    Object.assign(this.#canvas.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
    this.#sizeSheet();
    this.#draw();
  }

  #sizeSheet() {
    const view = this.#view;
    this.#sheet.style.width = `${view.gutter + Math.max(view.width, Math.round(view.columns * view.cellWidth))}px`;
    this.#sheet.style.height = `${Math.max(view.height, Math.round(view.rows.length * view.rowHeight))}px`;
  }

  #zoomBy(steps, x, y) {
    this.#setZoom(this.#view.zoom + steps * this.#view.zoomStep, x, y);
  }

  /** The cell at (x, y) stays there: by default, the middle one of the first row in sight. */
  #setZoom(zoom, x = this.#view.gutter + this.#view.width / 2, y = 0) {
    const view = this.#view;
    const column = view.columnAt(x);
    const place = view.placeAt(y);
    this.#slider.value = view.zoom = clamp(zoom, 0, 1);
    this.#sizeSheet();
    this.#scroller.scrollTo(column * view.cellWidth - (x - view.gutter), place * view.rowHeight - y);
    this.#draw();
  }

  #search(isWanted, isTyped) {
    const { names, rows } = this.#locus.view;
    const matches = new Set(indices(names.length).filter(row => isWanted(names[row])));
    this.#view.rows = indices(rows.length).filter(index => matches.has(rows[index]));
    const omitted = matches.size - this.#view.rows.length;
    const found = `${whole(matches.size)} of ${counted(names.length, 'row')}`
      + (omitted > 0 ? `, ${whole(omitted)} of them not in this page` : '');
    this.#found.textContent = isTyped ? found : '';
    this.#sizeSheet();
    this.#scroller.scrollTop = 0;
    this.#draw();
    this.#onSearch(isTyped ? matches : new Set());
  }

  #describe(x, y) {
    const view = this.#view;
    const cells = this.#cells;
    const index = view.rows[Math.floor(view.placeAt(y))];
    const column = Math.floor(view.columnAt(x));
    const name = this.#locus.view.names[this.#locus.view.rows[index]] ?? '';
    if (index === undefined || x < view.gutter || column >= view.columns) {
      return name;
    }
    const stretch = cells.stretches[index].find(({ start, end }) => start <= column && column < end);
    const keepers = cells.methods?.filter(method => method.kept[column]).map(method => method.name);
    const fate = keepers
      ? `kept by ${keepers.join(', ') || 'none'}`
      : Object.keys(FATE).find(word => FATE[word] === cells.fate[column]);
    return [
      stretch && stretchSummary(stretch),
      `Column ${whole(column + 1)}, ${fate}`,
      `entropy ${scoreOf(cells.entropy[column]).toFixed(2)}`,
      `gaps ${Math.round(100 * scoreOf(cells.gaps[column]))}%`,
      `${String.fromCharCode(cells.rows[index][column])} in ${name}`,
    ].filter(Boolean).join(' · ');
  }

  #draw() {
    const view = Object.assign(this.#view, { left: this.#scroller.scrollLeft, top: this.#scroller.scrollTop });
    const context = this.#canvas.getContext('2d');
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.gutter + view.width, view.height);
    this.#paint(context, view);
    this.#tracks.replaceChildren(drawTracks(this.#locus, this.#cells, view));
    this.#sight.textContent = `Columns ${columnsOf(view.columnsInSight())} of ${whole(view.columns)}`;
  }
}
