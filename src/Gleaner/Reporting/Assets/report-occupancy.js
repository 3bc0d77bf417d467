// The occupancy of taxa by loci. A tile is a byte: its completeness and its share masked, each in tenths.

const OCCUPANCY = { fullLine: 14, namedLine: 9, namedHeight: 900, overviewHeight: 420, widestTile: 36 };
const ARROW_STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

const tenthsFilled = tile => tile & 15;
const tenthsMasked = tile => tile >> 4;

function tileColour(tile) {
  if (tenthsMasked(tile) > 0) {
    return mix('#ffffff', MASKED, 0.65 + 0.035 * tenthsMasked(tile));
  }
  return tile === 0 ? '#ffffff' : mix('#ffffff', '#5b9ec9', 0.15 + 0.085 * tenthsFilled(tile));
}

class OccupancyGrid {
  #occupancy;
  #tiles;
  #taxa;
  #loci;
  #columns;
  /** The lines that pass the search. */
  #lines;
  #layout;
  #cursor = { place: 0, column: 0 };
  #marker = html('div', { class: 'marker', hidden: '' });
  #sheet = html('div', { class: 'grid', tabindex: 0, role: 'group', 'aria-label': 'Occupancy of taxa by loci' });

  constructor(occupancy, tiles, taxa, loci) {
    this.#occupancy = occupancy;
    this.#tiles = tiles;
    this.#taxa = occupancy.taxa.map(index => taxa[index]);
    this.#loci = occupancy.loci.map(index => loci[index]);
    this.#columns = Math.ceil(loci.length / occupancy.lociPerTile);
    this.#lines = indices(taxa.length);
    this.element = new Figure({
      title: `Occupancy: ${percent(occupancy.share)} of all pairs of a taxon and a locus have data after cleaning`,
      name: 'occupancy',
      key: [
        [tileColour(10), 'full length'],
        [tileColour(3), 'shorter than the median sequence'],
        [tileColour(0), 'no data'],
        tiles.some(tenthsMasked) && [tileColour(0x6a), 'a tenth or more masked'],
      ].filter(Boolean),
      caption: 'The fullest taxa and loci come first.'
        + (occupancy.lociPerTile > 1 ? ` A tile is the mean of ${occupancy.lociPerTile} loci.` : ''),
      more: occupancy.lociPerTile === 1 && ' A click or Enter opens the locus.',
    }, this.#sheet).element;
    this.#listen();
  }

  filter(passes) {
    this.#lines = indices(this.#taxa.length).filter(line => passes(this.#taxa[line]));
    this.#cursor.place = 0;
    this.#draw();
  }

  #listen() {
    const sheet = this.#sheet;
    new ResizeObserver(() => ![0, this.#layout?.total].includes(sheet.clientWidth) && this.#draw()).observe(sheet);
    sheet.onpointermove = event => this.#pointAt(event);
    sheet.onpointerleave = sheet.onblur = () => this.#hideCursor();
    sheet.onfocus = () => this.#moveTo(this.#cursor.place, this.#cursor.column);
    sheet.onclick = event => this.#pointAt(event) && this.#open();
    sheet.onkeydown = event => {
      const step = ARROW_STEPS[event.key];
      if (step) {
        event.preventDefault();
        this.#moveTo(this.#cursor.place + step[0], this.#cursor.column + step[1]);
      } else if (event.key === 'Enter') {
        this.#open();
      }
    };
  }

  #draw() {
    const total = this.#sheet.clientWidth;
    const count = this.#lines.length;
    const { fullLine, namedLine, namedHeight, overviewHeight, widestTile } = OCCUPANCY;
    const isNamed = count * namedLine <= namedHeight;
    const lineHeight = isNamed ? clamp(Math.floor(600 / count), namedLine, fullLine) : overviewHeight / count;
    const fontSize = Math.min(12, lineHeight + 1);
    const left = Math.round(clamp(0.22 * total, 110, 250));
    const tileWidth = Math.min(widestTile, Math.max(1, total - left - 1) / this.#columns);
    const namesLoci = tileWidth >= 11 && this.#occupancy.lociPerTile === 1;
    const locusNames = namesLoci ? shortenApart(this.#loci.map(locus => locus.name), 16) : [];
    const top = namesLoci ? 10 + 6.5 * Math.max(...locusNames.map(name => name.length)) : 22;
    const [width, height] = [tileWidth * this.#columns, lineHeight * count];
    this.#layout = { total, left, top, tileWidth, lineHeight };

    const colours = pixelsOf(indices(256).map(tileColour));
    const pixelAt = (place, column) => colours[this.#tiles[this.#lines[place] * this.#columns + column]];
    const side = (y, text, attributes) => label(left - 6, y, text, { 'text-anchor': 'end', ...attributes });
    const taxonNames = () =>
      shortenApart(this.#lines.map(line => this.#taxa[line].name), Math.floor((left - 6) / (0.66 * fontSize)));
    const taxonLabel = (name, place) =>
      side(top + (place + 0.5) * lineHeight + fontSize / 3, name, { fill: INK, 'font-size': fontSize });
    const locusLabel = (name, column) => {
      const x = left + (column + 0.5) * tileWidth + 4;
      return label(x, top - 5, name, { transform: `rotate(-90 ${x} ${top - 5})`, 'font-size': 10, fill: INK });
    };
    this.#sheet.replaceChildren(
      drawing(total, top + height + 1, `Occupancy of ${counted(count, 'taxon', 'taxa')}`,
        count > 0 && pixelImage({ x: left, y: top, width, height }, count, this.#columns, pixelAt),
        svg('rect', { x: left, y: top, width, height, fill: 'none', stroke: RULE }),
        isNamed
          ? taxonNames().map(taxonLabel)
          : [side(top + 12, counted(count, 'taxon', 'taxa')), side(top + 28, 'Search for names')],
        namesLoci ? locusNames.map(locusLabel) : label(left, top - 7, `${whole(this.#loci.length)} loci`)),
      this.#marker);
    this.#hideCursor();
  }

  /** Tells whether the pointer is on a tile. */
  #pointAt({ clientX, clientY }) {
    const { left, top, tileWidth, lineHeight } = this.#layout;
    const corner = this.#sheet.getBoundingClientRect();
    const place = Math.floor((clientY - corner.top - top) / lineHeight);
    const column = Math.floor((clientX - corner.left - left) / tileWidth);
    const isOnTile = place >= 0 && place < this.#lines.length && column >= 0 && column < this.#columns;
    if (isOnTile) {
      this.#moveTo(place, column);
    } else {
      this.#hideCursor();
    }
    return isOnTile;
  }

  #moveTo(place, column) {
    if (this.#lines.length === 0) {
      return;
    }
    const { left, top, tileWidth, lineHeight } = this.#layout;
    this.#cursor = { place: clamp(place, 0, this.#lines.length - 1), column: clamp(column, 0, this.#columns - 1) };
    Object.assign(this.#marker.style, {
      left: `${left + this.#cursor.column * tileWidth}px`,
      top: `${top + this.#cursor.place * lineHeight}px`,
      width: `${tileWidth}px`,
      height: `${lineHeight}px`,
    });
    this.#marker.hidden = false;
    const { x, y } = this.#marker.getBoundingClientRect();
    readout.show(this.#describe(), x, y);
  }

  #hideCursor() {
    this.#marker.hidden = true;
    readout.hide();
  }

  #lociAtCursor() {
    const { lociPerTile } = this.#occupancy;
    return this.#loci.slice(this.#cursor.column * lociPerTile, (this.#cursor.column + 1) * lociPerTile);
  }

  #describe() {
    const line = this.#lines[this.#cursor.place];
    const tile = this.#tiles[line * this.#columns + this.#cursor.column];
    const [locus, ...others] = this.#lociAtCursor();
    return [
      `${this.#taxa[line].name} in ${locus.name}${others.length > 0 ? ` and ${whole(others.length)} more` : ''}`,
      { 0: 'no data', 10: 'full length' }[tenthsFilled(tile)] ?? `about ${10 * tenthsFilled(tile)}% of full length`,
      tenthsMasked(tile) > 0 && `${10 * tenthsMasked(tile)}%${tenthsMasked(tile) < 10 ? ' or more' : ''} masked`,
    ].filter(Boolean).join(' · ');
  }

  #open() {
    if (this.#occupancy.lociPerTile === 1) {
      goTo(locusAddress(this.#lociAtCursor()[0]));
    }
  }
}
