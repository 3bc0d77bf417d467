// What every part of the page shares: making elements, wording numbers, colours, and reading the data.

const INK = '#1f2933';
const MUTED = '#5b6770';
const RULE = '#dde2e6';
const FONT = 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif';
const MONOSPACE = 'ui-monospace, Menlo, Consolas, monospace';

// The palette of Okabe and Ito, which readers with any common colour blindness can tell apart.
const BLUE = '#0072b2';
const ORANGE = '#e69f00';
// Darker than any residue, so that it needs no sense of hue.
const MASKED = '#8f0d3f';

const channelsOf = colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));

/** The colour that lies a share of the way from one to another. */
function mix(from, to, share) {
  const ends = channelsOf(to);
  const channels = channelsOf(from).map((value, at) => Math.round(value + Math.min(1, share) * (ends[at] - value)));
  return `#${channels.map(value => value.toString(16).padStart(2, '0')).join('')}`;
}

/** Black or white, whichever reads better on a colour. */
function inkOn(colour) {
  const [red, green, blue] = channelsOf(colour).map(value => (value / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 ? '#000' : '#fff';
}

/** Colours as the words of an ImageData. */
const pixelsOf = colours =>
  new Uint32Array(Uint8Array.from(colours.flatMap(colour => [...channelsOf(colour), 255])).buffer);

/** Sets attributes and `on…` listeners and appends children. A string child becomes text, never markup. */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else {
      element.setAttribute(name, value);
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child) {
      element.append(child);
    }
  }
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const button = (label, onclick, attributes = {}) => html('button', { type: 'button', onclick, ...attributes }, label);

const note = text => html('p', { class: 'note' }, text);

const meter = (value, attributes = {}) => html('meter', { value, 'aria-hidden': true, ...attributes });

/** `onSearch` gets a test of names, and what is typed. People type spaces where files have underscores. */
function searchBox(title, onSearch) {
  const plain = words => words.toLowerCase().replaceAll('_', ' ');
  const oninput = ({ target }) => {
    const wanted = plain(target.value.trim());
    onSearch(name => plain(name).includes(wanted), target.value.trim());
  };
  return html('input', { type: 'search', placeholder: title, 'aria-label': title, oninput });
}

function swatch(colour, label) {
  const patch = html('i');
  patch.style.background = colour;
  return html('span', { class: 'swatch' }, patch, label);
}

const WHOLE = new Intl.NumberFormat('en-US');
const whole = number => WHOLE.format(number);
const counted = (number, one, many = `${one}s`) => `${whole(number)} ${number === 1 ? one : many}`;
const coefficient = value => value?.toFixed(2) ?? '–';
const brief = value => (Number.isInteger(value) ? whole(value) : String(Number(value.toPrecision(3))));
const columnsOf = ({ start, end }) => (end - start === 1 ? whole(end) : `${whole(start + 1)}–${whole(end)}`);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const indices = length => Array.from({ length }, (_, index) => index);

/** Only none reads as 0%, and only all as 100%. */
function percent(share) {
  const rounded = `${(100 * share).toFixed(1)}%`;
  return share === 0 || share === 1 ? rounded : { '0.0%': '< 0.1%', '100.0%': '> 99.9%' }[rounded] ?? rounded;
}

const listed = items => (items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`);

/** Cuts out the middle, since names tend to differ at their ends. */
function shorten(text, length) {
  const letters = [...text];
  const head = Math.ceil((length - 1) / 2);
  return letters.length > length
    ? [...letters.slice(0, head), '…', ...letters.slice(letters.length - (length - 1 - head))].join('')
    : text;
}

/** Shortens names so that they still differ: those that would read alike show the place where they part. */
function shortenApart(names, length) {
  const labels = names.map(name => shorten(name, length));
  const alike = () => [...grouped(indices(names.length), place => labels[place]).values()]
    .filter(places => places.some(place => names[place] !== names[places[0]]));
  const head = Math.floor(length / 4);
  for (const places of alike()) {
    const spelt = places.map(place => [...names[place]]);
    const parting = spelt[0].findIndex((letter, at) => spelt.some(other => other[at] !== letter));
    const from = Math.max(head, (parting < 0 ? spelt[0].length : parting) - 3);
    places.forEach((place, at) => {
      const rest = spelt[at].slice(from);
      const room = length - head - 2;
      labels[place] = [...spelt[at].slice(0, head), '…', ...rest.slice(0, room)].join('')
        + (rest.length > room ? '…' : '');
    });
  }
  for (const places of alike()) {
    places.forEach((place, at) => (labels[place] = `${shorten(labels[place], length - 4)} (${at + 1})`));
  }
  return labels;
}

/** A map from each key to the items that have it. */
function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) {
      groups.get(key).push(item);
    } else {
      groups.set(key, [item]);
    }
  }
  return groups;
}

const sumOf = (items, valueOf) => items.reduce((sum, item) => sum + valueOf(item), 0);

function replace(element, ...children) {
  element.replaceChildren();
  return fill(element, {}, children);
}

function saveFile(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The words that stand beside the pointer, always within the window. */
const readout = {
  element: html('div', { class: 'readout', role: 'status', hidden: '' }),
  show(text, x, y) {
    const { element } = this;
    Object.assign(element, { textContent: text, hidden: !text }).style.left = 0;
    if (!element.isConnected) {
      document.body.append(element);
    }
    const { clientWidth, clientHeight } = document.documentElement;
    const fitsBelow = y + 18 + element.offsetHeight < clientHeight;
    element.style.left = `${clamp(x + 12, 0, clientWidth - element.offsetWidth - 4)}px`;
    element.style.top = `${clamp(fitsBelow ? y + 18 : y - 12 - element.offsetHeight, 0, clientHeight - 24)}px`;
  },
  hide() {
    this.element.hidden = true;
  },
};

/** The bytes that the element with this id holds, deflated and in base 64. */
async function unpack(id) {
  const text = atob(document.getElementById(id).textContent);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    packed[i] = text.charCodeAt(i);
  }
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

const parseJson = bytes => JSON.parse(new TextDecoder().decode(bytes));
