// What stands above the cells: the entropy and gap curves, the regions, the kept columns and a ruler.

const CURVE_HEIGHT = 54;

/** The columns in sight in runs about two pixels wide, or singly where columns are wider than that. */
function columnBins(view) {
  const { start, end } = view.columnsInSight();
  const size = Math.max(1, Math.round(2 / view.cellWidth));
  // Starting at a multiple of the size keeps a curve's shape steady while it scrolls.
  const first = start - (start % size);
  return indices(Math.ceil((end - first) / size)).map(index =>
    ({ start: first + index * size, end: Math.min(view.columns, first + (index + 1) * size) }));
}

function meanOver(bin, bytes, valueOf) {
  let sum = 0;
  for (let column = bin.start; column < bin.end; column++) {
    sum += valueOf(bytes[column]);
  }
  return sum / (bin.end - bin.start);
}

/** Under review only a locator and the ruler are drawn, with `tagTitle` over the tags of the rows. */
function drawTracks(sheet, view, { isBrief, tagTitle }) {
  const { regions = [] } = sheet.detail;
  const bins = columnBins(view);
  const right = Math.min(view.gutter + view.width, view.x(view.columns));
  const x = column => +clamp(view.x(column), view.gutter, right).toFixed(1);
  const side = (y, text, attributes) => label(view.gutter - 8, y, text, { 'text-anchor': 'end', ...attributes });
  const marks = [];
  let bottom = 0;

  function steps(bytes, height, valueOf = scoreOf) {
    const level = bin => (bottom - height * meanOver(bin, bytes, valueOf)).toFixed(1);
    return `M${view.gutter} ${bottom}${bins.map(bin => `V${level(bin)}H${x(bin.end)}`).join('')}V${bottom}`;
  }

  function addCurve(title, colour, bytes) {
    bottom += CURVE_HEIGHT + 14;
    const top = bottom - CURVE_HEIGHT;
    marks.push(
      line(view.gutter, top, right, top),
      svg('path', { d: steps(bytes, CURVE_HEIGHT), fill: colour }),
      line(view.gutter, bottom, right, bottom, { stroke: MUTED }),
      side(top + 5, '1', { 'font-size': 10 }),
      side(bottom + 2, '0', { 'font-size': 10 }),
      side(bottom - CURVE_HEIGHT / 2 + 4, title, { fill: INK }));
  }

  function addSmoothedEntropy() {
    const y = bin => (bottom - CURVE_HEIGHT * meanOver(bin, sheet.curves.smoothed, scoreOf)).toFixed(1);
    const points = bins.map(bin => `${x((bin.start + bin.end) / 2)},${y(bin)}`).join(' ');
    marks.push(svg('polyline', { points, fill: 'none', stroke: BLUE, 'stroke-linejoin': 'round' }));
  }

  function addRegions() {
    bottom += 28;
    marks.push(side(bottom - 5, 'Regions', { fill: INK }));
    for (const [index, region] of regions.entries()) {
      const width = x(region.end) - x(region.start);
      if (view.x(region.end) <= view.gutter || view.x(region.start) >= right) {
        continue;
      }
      const { treatment, colour } = region;
      const style = { fill: inkOn(colour), 'text-anchor': 'middle' };
      const caption = [`${index + 1}: ${treatment}`, `${index + 1}`].find(words => 7.2 * words.length + 2 < width);
      marks.push(svg('g', { 'data-region': index },
        tooltip(`Region ${index + 1}, columns ${columnsOf(region)}: ${treatment}`),
        box(x(region.start), bottom - 18, Math.max(1, width), 18, colour),
        caption && label(x(region.start) + width / 2, bottom - 5, caption, style)));
    }
  }

  function addBar(title, bytes, valueOf, colour = '#3e4c59') {
    bottom += 18;
    marks.push(
      side(bottom - 2, title, { fill: INK }),
      box(view.gutter, bottom - 12, right - view.gutter, 12, RULE),
      svg('path', { d: steps(bytes, 12, valueOf), fill: colour }));
  }

  function addRuler() {
    bottom += 26;
    const { start, end } = view.columnsInSight();
    for (const number of ticks(start + 0.5, end + 0.5, Math.max(2, (right - view.gutter) / 80), 1)) {
      const at = view.x(number - 0.5);
      const anchor = at > view.gutter + view.width - 28 ? 'end' : 'middle';
      marks.push(at >= view.gutter && at <= right && [
        line(at, bottom - 5, at, bottom, { stroke: MUTED }),
        label(at, bottom - 8, whole(number), { 'text-anchor': anchor, 'font-size': 11 })]);
    }
  }

  function addAll() {
    const { entropy, smoothed, gaps, masked } = sheet.curves;
    addCurve('Entropy', '#b5d6ea', entropy);
    if (smoothed) {
      addSmoothedEntropy();
    }
    addCurve('Gap share', '#efc266', gaps);
    if (regions.length > 0) {
      addRegions();
    } else {
      bottom += 6;
    }
    if (sheet.methods) {
      sheet.methods.forEach(({ name, kept }) => addBar(shorten(name, Math.floor(view.gutter / 7)), kept, Number));
    } else {
      addBar('Kept columns', sheet.fate, fate => Number(fate === FATE.kept || fate === FATE.split));
    }
    if (masked) {
      addBar('Sequences masked', masked, Number, MASKED);
    }
  }

  // The whole locus in one bar, with the part under review and a frame round the columns in sight.
  function addLocator() {
    bottom += 20;
    const at = column => view.gutter + (column / view.columns) * (view.width - 1);
    const span = ({ start, end }, least) => ({ x: at(start), width: Math.max(least, at(end) - at(start)) });
    marks.push(
      side(bottom - 2, 'Place in the locus'),
      box(view.gutter, bottom - 9, view.width - 1, 6, RULE),
      view.focus && svg('rect', { ...span(view.focus, 2), y: bottom - 9, height: 6, fill: MASKED }),
      svg('rect', { ...span(view.columnsInSight(), 2), y: bottom - 12, height: 12, fill: 'none', stroke: INK }));
  }

  if (isBrief) {
    addLocator();
  } else {
    addAll();
  }
  addRuler();
  marks.push(tagTitle && label(0, bottom - 6, tagTitle, { 'font-size': 11 }));
  const description = `Entropy, gaps and kept columns of columns ${columnsOf(view.columnsInSight())}`;
  return drawing(view.gutter + view.width, bottom, description, marks);
}
