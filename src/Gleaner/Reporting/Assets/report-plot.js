// SVG plots. They are styled by attributes alone, so a saved file looks as it does on the page.

const label = (x, y, text, attributes = {}) => svg('text', { x, y, fill: MUTED, ...attributes }, text);

const line = (x1, y1, x2, y2, attributes = {}) => svg('line', { x1, y1, x2, y2, stroke: RULE, ...attributes });

const box = (x, y, width, height, colour, ...children) => svg('rect', { x, y, width, height, fill: colour }, children);

const tooltip = text => svg('title', {}, text);

function drawing(width, height, description, ...children) {
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const attributes = { ...size, role: 'img', 'aria-label': description, 'font-family': FONT, 'font-size': 12 };
  return svg('svg', attributes, box(0, 0, width, height, '#fff'), children);
}

/** Fills a `place` with a grid of colours. Where its cells are smaller than pixels, neighbours are averaged. */
function pixelImage(place, rows, columns, pixelAt) {
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0, next = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      pixels[next++] = pixelAt(row, column);
    }
  }
  const full = html('canvas', { width: columns, height: rows });
  full.getContext('2d').putImageData(image, 0, 0);
  const fitting = (cells, length) => Math.min(cells, Math.ceil(length * devicePixelRatio));
  const shown = html('canvas', { width: fitting(columns, place.width), height: fitting(rows, place.height) });
  const context = Object.assign(shown.getContext('2d'), { imageSmoothingQuality: 'high' });
  context.drawImage(full, 0, 0, shown.width, shown.height);
  const sharp = { preserveAspectRatio: 'none', 'image-rendering': 'pixelated' };
  return svg('image', { ...place, ...sharp, href: shown.toDataURL() });
}

/** Breaks text into lines of about so many letters. */
const linesOf = (text, length) => text.match(new RegExp(`\\S.{0,${length}}(?=\\s|$)|\\S+`, 'gu')) ?? [];

/** Saves a plot under its title and above its key and caption. A key is a list of [colour, words]. */
function saveSvg(plot, { title, fileName, key = [], caption = '' }) {
  const size = plot.viewBox.baseVal;
  const width = Math.max(PLOT.width, size.width) + 24;
  const headings = linesOf(title, Math.floor(width / 9));
  const top = 14 + 18 * headings.length;
  const below = line => top + size.height + 20 + 17 * line;
  const lines = linesOf(caption, Math.floor(width / 7));
  const framed = drawing(width, below(key.length + lines.length), title,
    headings.map((text, line) => label(12, 22 + 18 * line, text, { fill: INK, 'font-size': 14, 'font-weight': 600 })),
    fill(plot.cloneNode(true), { x: 12, y: top }, []),
    key.map(([colour, text], line) => [
      svg('rect', { x: 12, y: below(line) - 10, width: 11, height: 11, fill: colour, stroke: MUTED }),
      label(29, below(line), text, { fill: INK })]),
    lines.map((text, line) => label(12, below(key.length + line), text)));
  // A name may hold control characters, which XML forbids.
  const text = new XMLSerializer().serializeToString(framed).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, '\ufffd');
  saveFile(`${fileName.replace(/[^\w-]+/g, '_')}.svg`, text, 'image/svg+xml');
}

/** A plot with its title, key and caption, and a button that saves them. `of` names what it shows, for the file. */
class Figure {
  #about;
  #key = html('span', { class: 'legend' });
  #caption = html('span');

  constructor({ title, of, name, tools, more, ...words }, content) {
    const fileName = [of, name].filter(Boolean).join(' ');
    this.#about = { title: of ? `${of}: ${title}` : title, fileName };
    const save = () => saveSvg(this.element.querySelector('svg'), this.#about);
    this.element = html('figure', { class: 'plot' },
      html('header', {}, html('b', {}, title), tools,
        button('Save SVG', save, { 'aria-label': `Save SVG of ${fileName}` })),
      content,
      html('figcaption', {}, this.#key, this.#caption, more));
    this.explain(words);
  }

  explain({ key = [], caption = '' }) {
    Object.assign(this.#about, { key, caption });
    replace(this.#key, key.map(([colour, text]) => swatch(colour, text)));
    this.#caption.textContent = caption;
  }
}

/** About `count` round values from low to high, at least `leastStep` apart. */
function ticks(low, high, count, leastStep = 0) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999));
  const first = Math.ceil(low / step);
  return indices(Math.floor(high / step) - first + 1).map(index => (first + index) * step + 0);
}

function extent(values) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  return [low, high];
}

function padded([low, high]) {
  const span = high - low || 1;
  return [low - 0.06 * span, low + 1.06 * span];
}

const PLOT = { width: 420, height: 310, left: 58, right: 410, top: 26, bottom: 266 };

/** Scales, grid and titles of a plot. An axis is { title, range, leastStep }; one without a range has no ticks. */
function axes(across, up) {
  const { left, right, top, bottom } = PLOT;
  const scale = ([low, high], from, to) => value => +(from + ((value - low) / (high - low)) * (to - from)).toFixed(1);
  const x = across.range && scale(across.range, left, right);
  const y = scale(up.range, bottom, top);
  const centred = { 'text-anchor': 'middle' };
  const middle = (top + bottom) / 2;
  const marks = [
    x && ticks(...across.range, 7).map(value =>
      [line(x(value), top, x(value), bottom), label(x(value), bottom + 16, brief(value), centred)]),
    ticks(...up.range, 7, up.leastStep).map(value =>
      [line(left, y(value), right, y(value)), label(left - 6, y(value) + 4, brief(value), { 'text-anchor': 'end' })]),
    svg('path', { d: `M${left} ${top}V${bottom}H${right}`, fill: 'none', stroke: MUTED }),
    label((left + right) / 2, bottom + 36, across.title, { ...centred, fill: INK }),
    label(12, middle, up.title, { ...centred, fill: INK, transform: `rotate(-90 12 ${middle})` }),
  ];
  return { x, y, marks };
}
