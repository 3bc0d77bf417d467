// The regions of a locus: a table of them all, then a card for each with its reason and its plots.

const CARDS_AT_ONCE = 8;
const NAMES_IN_TOOLTIP = 6;
const MOST_LABELLED_POINTS = 8;

// Fewer columns give a few distances only.
const FEWEST_PLOTTED_COLUMNS = 8;

const treatmentOf = ({ treatment, colour }) => swatch(colour, treatment);

/** A point has `x`, `y` and its `names`. */
function drawOrdination(points, axisNumbers, isWanted) {
  // Distances can be read off an ordination only if both axes have one scale.
  const ranges = ['x', 'y'].map(key => extent(points.map(point => point[key])));
  const pixels = [PLOT.right - PLOT.left, PLOT.bottom - PLOT.top];
  const unit = 1.16 * Math.max(...ranges.map(([low, high], axis) => (high - low) / pixels[axis]));
  const [across, up] = ranges.map(([low, high], axis) => ({
    title: axisNumbers[axis] ? `Axis ${axisNumbers[axis]}` : 'No second axis',
    range: [-1, 1].map(sign => (low + high + sign * unit * pixels[axis]) / 2),
  }));
  const { x, y, marks } = axes(across, up);

  const most = extent(points.map(point => point.names.length))[1];
  const radius = points.length > 200 ? 1.2 : 2.2;
  const isFound = point => point.names.some(isWanted);
  const dot = point => {
    const unnamed = point.names.length - NAMES_IN_TOOLTIP;
    const rest = unnamed > 0 ? `\nand ${whole(unnamed)} more` : '';
    return svg('circle', {
      cx: x(point.x),
      cy: y(point.y),
      r: (Math.sqrt(point.names.length) * Math.min(radius, 13 / Math.sqrt(most)) + 1.8).toFixed(1),
      ...(isFound(point) && { class: 'found', fill: ORANGE, 'fill-opacity': 1, stroke: INK }),
    }, tooltip(point.names.slice(0, NAMES_IN_TOOLTIP).join('\n') + rest));
  };
  // A name that would run into an earlier one is left to the tooltip.
  const found = points.filter(isFound).slice(0, MOST_LABELLED_POINTS)
    .filter((point, at, all) => all.slice(0, at).every(earlier => Math.abs(y(earlier.y) - y(point.y)) > 12));
  const name = (text, at) => {
    const side = x(found[at].x) > PLOT.width / 2 ? -1 : 1;
    return label(x(found[at].x) + 8 * side, y(found[at].y) - 6, text,
      { fill: INK, 'font-size': 11, 'text-anchor': side < 0 ? 'end' : 'start' });
  };
  const inOrder = points.toSorted((a, b) => isFound(a) - isFound(b) || b.names.length - a.names.length);
  return drawing(PLOT.width, PLOT.height, `Ordination of ${counted(points.length, 'sequence')}`,
    marks,
    svg('g', { fill: BLUE, 'fill-opacity': 0.5, stroke: '#fff', 'stroke-width': 0.6 }, inOrder.map(dot)),
    shortenApart(found.map(one => one.names.find(isWanted)), 26).map(name));
}

function codedOrdination({ x, y, axisNumbers, pointOfRow, landmarks }, names) {
  const points = x.map((_, point) => ({ x: x[point], y: y[point], names: [] }));
  pointOfRow.forEach((point, row) => points[point]?.names.push(names[row]));
  const caption = `The ordination that PICS-Ord coded${landmarks > 0 ? `, by ${counted(landmarks, 'landmark')}` : ''}.`;
  return { points: points.filter(point => point.names.length > 0), axisNumbers, caption };
}

function shownOrdination({ points, distances, isSample }, sheet) {
  const coordinates = principalCoordinates(distances);
  const [x, y] = coordinates;
  const which = isSample || sheet.locus.share !== 'Whole' ? 'a sample of the' : 'the';
  return {
    points: points.map(({ rows }, at) => ({ x: x[at], y: y?.[at] ?? 0, names: rows.map(row => sheet.names[row]) })),
    axisNumbers: coordinates.map((_, axis) => axis + 1),
    caption: `Edit distances among ${which} sequences that span the region.`,
  };
}

/** Returns the element, and `highlight(isWanted)`. `onSearch` gets what its own search box finds. */
function ordinationFigure(region, sheet, measured, onSearch) {
  let ordination = region.ordination
    ? codedOrdination(region.ordination, sheet.detail.view.names)
    : shownOrdination(measured, sheet);
  const search = searchBox('Find a taxon', onSearch);
  const paper = html('div');
  const figure = new Figure({ title: 'Ordination', of: region.name, name: 'ordination', tools: search }, paper);

  function highlight(matches, typed) {
    const isWanted = name => typed !== '' && matches(name);
    const isFound = () => ordination.points.some(point => point.names.some(isWanted));
    if (typed && !region.ordination && measured.isSample && !isFound()) {
      ordination = shownOrdination(measureRegion(sheet, region, row => isWanted(sheet.names[row])), sheet);
    }
    if (search !== document.activeElement) {
      search.value = typed;
    }
    paper.replaceChildren(drawOrdination(ordination.points, ordination.axisNumbers, isWanted));
    figure.explain({
      key: [
        [mix('#ffffff', BLUE, 0.5), 'a sequence; larger if several taxa have it'],
        ...(typed ? [[ORANGE, isFound() ? `matches “${typed}”` : `nothing here matches “${typed}”`]] : []),
      ],
      caption: ordination.caption,
    });
  }

  return { element: figure.element, highlight };
}

function congruenceFigure(region, { x: outside, y: inside, pearson: r, spearman }) {
  const measure = region.congruence ? 'PICS-Ord’s distance' : 'Edit distance';
  const { x, y, marks } = axes(
    { title: 'Share of differences outside the regions', range: padded(extent([0, ...outside])) },
    { title: `${measure} in the region`, range: padded(extent([0, ...inside])) });
  const few = outside.length < 100;
  const dots = outside.map((value, pair) => svg('circle', { cx: x(value), cy: y(inside[pair]), r: few ? 3.2 : 2.2 }));
  const coefficients = r === undefined ? 'Too little variation for a correlation'
    : `Pearson r = ${coefficient(r)}, Spearman ρ = ${coefficient(spearman)}`;
  const plot = drawing(PLOT.width, PLOT.height, `Congruence: ${coefficients}`,
    marks,
    svg('g', { fill: BLUE, 'fill-opacity': few ? 0.6 : 0.35 }, dots),
    label(PLOT.left, 16, coefficients, { fill: INK }));
  return new Figure({
    title: 'Congruence',
    of: region.name,
    name: 'congruence',
    key: [[mix('#ffffff', BLUE, 0.5), `one of ${counted(outside.length, 'pair')} of sequences`]],
    caption: 'A rising cloud agrees with the rest of the locus; a flat one is saturated.',
  }, plot).element;
}

const spaced = key => key.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ').toLowerCase();

const EVIDENCE_WORDS = { meanLength: 'Mean length in residues', doubt: 'Share that a realignment questions' };

/** The counts of sequences add up to those of the locus. All but the first are the `missing_rows` of regions.tsv. */
function regionFacts(region, locus) {
  const spanning = Math.max(0, locus.rows - region.missing);
  const sequenced = region.evidence.find(({ name }) => name === 'sequencedRows')?.value;
  const partial = clamp(sequenced - spanning, 0, locus.rows - spanning);
  const facts = [
    ['Columns', whole(region.end - region.start)],
    region.written > 0 && ['Columns in the matrix', whole(region.written)],
    region.characters > 0 && ['Characters', whole(region.characters)],
    ['Sequences that span it', whole(spanning)],
    ...(sequenced === undefined
      ? [['Sequences that do not, or are masked', whole(locus.rows - spanning)]]
      : [['Sequences with only part of it', whole(partial)],
        ['Sequences with none of it', whole(locus.rows - spanning - partial)]]),
    spanning > 1 && ['Distinct among those that span it', whole(region.distinct)],
    ...region.evidence.filter(({ name }) => name !== 'sequencedRows').map(({ name, value }) =>
      [EVIDENCE_WORDS[name] ?? spaced(name), value === undefined ? '–' : brief(value)]),
  ];
  return html('dl', {}, facts.filter(Boolean).map(([name, value]) => [html('dt', {}, name), html('dd', {}, value)]));
}

/** Why the result itself rules out any plot of a region, if it does. */
function whyNoPlots(region, sheet) {
  const spanning = sheet.locus.rows - region.missing;
  const reasons = [
    [sheet.segmentAt(region.start).type === 'Standard', 'the region holds no DNA or protein'],
    [spanning < 2, `${spanning === 1 ? 'only one sequence spans' : 'no sequence spans'} the whole region`],
    [region.distinct < 2, `the ${whole(spanning)} sequences that span the region have the same residues in it`],
    [!region.ordination && region.end - region.start < FEWEST_PLOTTED_COLUMNS,
      `the region has fewer than ${FEWEST_PLOTTED_COLUMNS} columns`],
  ];
  return reasons.find(([holds]) => holds)?.[1];
}

/** Returns the elements, and the ordination if there is one. */
function regionPlots(region, sheet, onSearch) {
  const ruledOut = whyNoPlots(region, sheet);
  const measured = !ruledOut && !region.congruence && measureRegion(sheet, region);
  const isMeasured = measured?.points?.length > 1;
  if (ruledOut || !(region.ordination || isMeasured)) {
    const why = measured ? 'the sequences that this page can compare there do not differ' : 'the region is too long';
    return { elements: note(`No plots: ${ruledOut ?? why}.`) };
  }
  const ordination = ordinationFigure(region, sheet, measured, onSearch);
  const congruence = region.congruence ?? (isMeasured && congruenceOf(sheet, region, measured));
  return { elements: [ordination.element, congruence && congruenceFigure(region, congruence)], ordination };
}

/** Returns the section, `highlight(matches, typed)` to mark names in every ordination, and `goTo(columns)`. */
function regionSection(sheet, showColumns) {
  const { locus } = sheet;
  const regions = sheet.detail.regions.map((region, index) => ({ ...region, number: index + 1 }));
  const cards = html('div');
  const more = button('', () => addCards());
  let [ordinations, search, first, next] = [[], [() => false, ''], 0, 0];

  function highlight(matches, typed) {
    search = [matches, typed];
    ordinations.forEach(ordination => ordination.highlight(...search));
  }

  function card(region) {
    const { elements, ordination } = regionPlots(region, sheet, highlight);
    if (ordination) {
      ordination.highlight(...search);
      ordinations.push(ordination);
    }
    return html('article', { class: 'region', tabindex: -1, 'data-number': region.number },
      html('div', {},
        html('h4', {}, `Region ${region.number}`, treatmentOf(region)),
        html('p', { class: 'where' }, `${region.name} · ${columnsOf(region)}`),
        html('p', { class: 'reason' }, region.reason),
        regionFacts(region, locus),
        button('Show in the alignment', () => showColumns(region))),
      elements,
      region.split?.rows.length > 0 && splitFigure(region, sheet));
  }

  function addCards() {
    cards.append(...regions.slice(next, next + CARDS_AT_ONCE).map(card));
    next = Math.min(regions.length, next + CARDS_AT_ONCE);
    more.textContent = `Show more regions (${whole(regions.length - next)} left)`;
    more.hidden = next === regions.length;
  }

  function goToRegion(number) {
    if (number <= first || number > next) {
      [ordinations, first, next] = [[], number - 1, number - 1];
      cards.replaceChildren();
      addCards();
    }
    const chosen = cards.children[number - 1 - first];
    chosen.focus({ preventScroll: true });
    chosen.scrollIntoView();
  }

  const table = sortableTable('Regions', [
    {
      title: 'Region',
      text: true,
      value: region => String(region.number),
      show: region => link(`Region ${region.number}`, locusAddress(locus, `${region.start + 1}-${region.end}`)),
    },
    { title: 'Treatment', text: true, value: region => region.treatment, show: treatmentOf },
    { title: 'Columns', value: region => region.start, show: columnsOf, smallestFirst: true },
    { title: 'Width', value: region => region.end - region.start },
    { title: 'In the matrix', value: region => region.written },
    { title: 'Characters', value: region => region.characters },
    regions.some(region => region.congruence) && {
      title: 'Congruence (Pearson)',
      value: region => region.congruence?.pearson,
      show: region => coefficient(region.congruence?.pearson),
      smallestFirst: true,
    },
  ], regions);

  addCards();
  return {
    element: html('section', { class: 'regions' },
      html('h3', {}, 'Ambiguously aligned regions'), regions.length > 1 && table.element, cards, more),
    highlight,
    goTo(columns) {
      const region = regions.find(({ start, end }) => `${start + 1}-${end}` === columns);
      if (region) {
        goToRegion(region.number);
      }
      return Boolean(region);
    },
  };
}
