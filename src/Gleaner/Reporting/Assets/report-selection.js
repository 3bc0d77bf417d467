// The reader's own masks, and the decisions on a whole sequence or taxon.

// A longer list would take too long to make, and to read.
const MOST_NAMES_OFFERED = 2000;

/** A button that a key presses too. */
const keyButton = (label, key, onclick, attributes = {}) => button(
  [html('span', {}, label), html('kbd', { 'aria-hidden': true }, key)], onclick,
  { 'aria-keyshortcuts': key, ...attributes });

function undoButton(decisions, onUndone) {
  const undo = keyButton('Undo', 'U', () => {
    const address = decisions.undo();
    onUndone?.(address);
  });
  return following(undo, () => (undo.disabled = !decisions.canUndo));
}

/** Of several buttons for one key, the last that is in sight and can be pressed takes it. */
function pressByKey(event) {
  const isUndo = (event.ctrlKey || event.metaKey) && event.key === 'z';
  const isTyping = event.target.matches('input:is([type=search], [type=number]), select');
  const isLetter = /^[a-z]$/i.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
  // A key that is held down must not decide on a dozen masks.
  if ((isUndo || isLetter) && !isTyping && !event.repeat) {
    const buttons = document.querySelectorAll(`[aria-keyshortcuts=${isUndo ? 'U' : event.key.toUpperCase()}]:enabled`);
    [...buttons].findLast(one => one.offsetParent)?.click();
  }
}

/** A choice that hands the keyboard back to the page once the mouse has made it. */
function choice(label, options, onChoose) {
  let isByPointer = false;
  const element = html('select', {
    'aria-label': label,
    onpointerdown: () => (isByPointer = true),
    onblur: () => (isByPointer = false),
    onchange() {
      onChoose(element.value);
      if (isByPointer) {
        element.blur();
      }
    },
  }, options.map(([value, text]) => html('option', { value }, text)));
  return element;
}

/** A button that protects some taxa, or takes their protection back. */
function protectButton(report, decisions, taxaOf) {
  const isOn = () => taxaOf().every(taxon => decisions.isProtected(taxon));
  const element = keyButton('Protect taxon', 'T',
    () => decisions.decide(taxaOf().map(taxon => ({ kind: 'protect', taxon })), isOn() ? undefined : 'protect'),
    { title: 'Mask nothing of this taxon in any locus' });
  return following(element, () => {
    element.setAttribute('aria-pressed', taxaOf().length > 0 && isOn());
    element.disabled = taxaOf().every(taxon => report.taxonNamed.get(taxon).isProtected);
  });
}

/** The selected sequences and columns of a locus, as fields, with what can be done to them. */
class SelectionBar {
  #locus;
  #sheet;
  #decisions;
  #taxa = [];
  #names;
  #current = html('option', { value: '' });
  #fields;
  #buttons;
  /** Gets the selection as the viewer draws it. */
  onChange;

  /** A locus without a sheet offers only the taxon that is set. */
  constructor(report, decisions, locus, sheet) {
    [this.#locus, this.#sheet, this.#decisions] = [locus, sheet, decisions];
    const offered = sheet?.names.length <= MOST_NAMES_OFFERED ? sheet.names.toSorted(NATURAL_ORDER.compare) : [];
    this.#names = choice('Selected sequence', offered.map(name => [name, name]),
      name => this.set([name], this.#columns));
    this.#names.prepend(Object.assign(this.#current, { hidden: true }));
    this.#fields = ['First selected column', 'Last selected column'].map(title => html('input', {
      type: 'number', min: 1, max: locus.columns, 'aria-label': title,
      oninput: () => this.#show(),
      onkeydown: event => event.key === 'Enter' && this.#buttons.mask.click(),
    }));
    const isDropped = () => this.#taxa.length > 0 && this.#taxa.every(taxon => decisions.isDropped(locus, taxon));
    const drop = keyButton('Drop from this locus', 'D',
      () => decisions.decide(this.#subjects('drop'), isDropped() ? undefined : 'drop'),
      { title: 'Take this sequence out of this locus only' });
    const mask = keyButton('Mask selection', 'M', () => this.#mask());
    this.#buttons = {
      mask: following(mask, () => (mask.disabled = !this.#columns || this.#subjects('own').length === 0)),
      drop: following(drop, () => {
        drop.setAttribute('aria-pressed', isDropped());
        drop.disabled = this.#taxa.length === 0;
      }),
      protect: protectButton(report, decisions, () => this.#taxa),
    };
    this.element = html('div', { class: 'toolbar selection' },
      html('label', {}, 'Sequence', this.#names),
      html('span', { class: 'zoom' }, 'columns', this.#fields[0], '–', this.#fields[1]),
      html('span', { class: 'zoom' }, Object.values(this.#buttons)));
    this.set([]);
  }

  set(taxa, columns) {
    this.#fill(taxa, columns);
    this.#show();
  }

  /** Names a taxon in the fields, and leaves the viewer alone. */
  preset(taxon) {
    this.#fill([taxon]);
    this.#updateButtons();
  }

  #fill(taxa, columns) {
    this.#taxa = taxa;
    this.#current.textContent = taxa.length > 1 ? counted(taxa.length, 'sequence') : taxa[0] ?? 'choose one';
    this.#current.selected = true;
    const { start, end } = columns?.end ? this.#inSteps(columns) : {};
    [this.#fields[0].value, this.#fields[1].value] = end ? [start + 1, end] : ['', ''];
  }

  /** Takes what was selected in the viewer. */
  take({ rows, ...columns }) {
    this.set(rows.map(row => this.#sheet.names[row]), columns);
  }

  get #columns() {
    const [first, last] = this.#fields.map(field => (field.validity.valid ? field.valueAsNumber : NaN));
    return first <= last ? this.#inSteps({ start: first - 1, end: last }) : undefined;
  }

  #inSteps({ start, end }) {
    const step = this.#locus.maskStep ?? 1;
    return { start: start - (start % step), end: Math.ceil(end / step) * step };
  }

  #subjects(kind) {
    const columns = kind === 'own' && this.#columns;
    return this.#taxa.filter(taxon => kind !== 'own' || !this.#decisions.isProtected(taxon))
      .map(taxon => ({ kind, locus: this.#locus, taxon, ...columns }));
  }

  #mask() {
    this.#decisions.decide(this.#subjects('own'), 'mask');
    this.set(this.#taxa);
    this.#fields.forEach(field => field.blur());
  }

  #updateButtons() {
    Object.values(this.#buttons).forEach(one => one.dispatchEvent(new Event('decided')));
  }

  #show() {
    this.#updateButtons();
    this.onChange?.({ rows: this.#taxa.map(taxon => this.#sheet?.rowNamed.get(taxon)), ...this.#columns });
  }
}

/** The viewer of a locus, where it has a sheet, and the bar of its selection, where the page takes decisions. */
function workbench({ report, decisions }, locus, sheet, options) {
  const bar = decisions && new SelectionBar(report, decisions, locus, sheet);
  const viewer = sheet && new Viewer(sheet, { ...options, decisions, onSelect: bar && (cells => bar.take(cells)) });
  if (bar) {
    bar.onChange = selection => viewer?.select(selection);
  }
  return { viewer, bar };
}
