// The cleanings side by side: a plot of the paired changes, the figures behind it, and the clades that differ.

const MOST_CLADES = 500;

const signed = value => `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(2)}`;

function plainTable(title, headings, rows, isText) {
  const row = (tag, cells) =>
    html('tr', {}, cells.map((cell, place) => html(tag, isText(place) ? { class: 'text wraps' } : {}, cell)));
  return html('div', { class: 'table' }, html('div', {}, html('table', { 'aria-label': title },
    html('thead', {}, row('th', headings)), html('tbody', {}, rows.map(cells => row('td', cells))))));
}

/** A panel for each measure, in which each change is a point with its confidence interval. */
function drawChanges({ cleanings, measures, confidence }) {
  const pairs = cleanings.map((cleaning, index) => ({ ...cleaning, index })).filter(pair => pair.baseline !== null);
  const [width, left, right, rowHeight] = [760, 230, 130, 20];
  const panelHeight = 62 + rowHeight * pairs.length;
  const panel = (measure, order) => {
    const top = order * panelHeight + 16;
    const reach = Math.max(0.1, ...pairs.map(({ index }) => {
      const [, change, margin] = measure.values[index];
      return Math.abs(change) + (margin ?? 0);
    }));
    const x = change => rounded(left + ((width - left - right) * (1 + change / reach)) / 2);
    const axis = top + 12 + rowHeight * pairs.length;
    const ends = measure.isMoreBetter ? ['worse', 'better'] : ['better', 'worse'];
    const point = (pair, place) => {
      const [, change, margin] = measure.values[pair.index];
      const y = top + 20 + rowHeight * place;
      const isClear = margin !== null && Math.abs(change) > margin && measure.genes > 3;
      const colour = !isClear ? MUTED : change > 0 === measure.isMoreBetter ? BLUE : DISPUTED;
      return [
        words(left - 14, y + 4, `${pair.name} against ${cleanings[pair.baseline].name}`, { 'text-anchor': 'end' }),
        margin !== null && svg('path', { d: `M${x(change - margin)} ${y}H${x(change + margin)}`, stroke: colour,
          'stroke-width': 2 }),
        svg('circle', { cx: x(change), cy: y, r: 4, stroke: colour, 'stroke-width': 2,
          fill: isClear ? colour : '#fff' }),
        words(width - right + 14, y + 4, signed(change) + (margin === null ? '' : ` ± ${margin.toFixed(2)}`)),
      ];
    };
    return [
      words(0, top, `${measure.title}, ${counted(measure.genes, 'gene')}`, { 'font-weight': 'bold' }),
      svg('path', { d: `M${x(0)} ${top + 8}V${axis + 3}M${left} ${axis}H${width - right}`, stroke: MUTED }),
      svg('g', { fill: MUTED, 'font-size': 11 },
        words(left, axis + 15, `${signed(-reach)}, ${ends[0]}`),
        words(x(0), axis + 15, '0', { 'text-anchor': 'middle' }),
        words(width - right, axis + 15, `${ends[1]}, ${signed(reach)}`, { 'text-anchor': 'end' })),
      pairs.map(point),
    ];
  };
  const height = measures.length * panelHeight + 24;
  const key = `Mean change over the genes, with its ${confidence}% confidence interval. `
    + 'A point is filled where the interval excludes 0.';
  return svg('svg', { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': FIGURE_FONT, 'font-size': 12,
    fill: INK }, svg('title', {}, 'The cleanings compared'), svg('rect', { width, height, fill: '#fff' }),
  measures.map(panel), words(0, height - 8, key, { fill: MUTED, 'font-size': 11 }));
}

function comparisonSection(comparison) {
  const { cleanings, measures } = comparison;
  const plot = drawChanges(comparison);
  const headings = ['Cleaning', 'Verdict', 'Gene trees', 'Residues kept', ...measures.map(measure => measure.title)];
  const rows = cleanings.map((cleaning, index) => [
    cleaning.name,
    cleaning.verdict ? `${cleaning.verdict} (against ${cleanings[cleaning.baseline].name})` : '–',
    whole(cleaning.trees),
    cleaning.residues === null ? '–' : percent(cleaning.residues),
    ...measures.map(measure => measure.values[index][0].toFixed(1)),
  ]);
  return html('section', { id: 'comparison' },
    html('header', {}, html('h2', {}, 'The cleanings compared'),
      html('span', {}, `The common tree is ${comparison.judge}.`),
      button('Save the plot as SVG', () => saveFigure(plot, 'comparison'))),
    html('div', { class: 'changes' }, plot),
    plainTable('Cleanings', headings, rows, place => place < 2));
}

function cladeSection(clades, taxa, onShow) {
  const ranked = [...clades].sort((a, b) => b.isContradicted - a.isContradicted || b.support - a.support);
  const namesOf = clade => clade.taxa.slice(0, 6).map(taxon => taxa[taxon]).join(', ')
    + (clade.taxa.length > 6 ? ` and ${whole(clade.taxa.length - 6)} more` : '');
  const rows = ranked.slice(0, MOST_CLADES).map(clade => [
    namesOf(clade),
    clade.foundWith,
    `${clade.absentWith} (${clade.isContradicted ? 'contradicted' : 'unresolved'})`,
    clade.support ? labelOf({ label: clade.support }, false) : '–',
    button('Show', () => onShow(clade), { class: 'link' }),
  ]);
  return html('section', { id: 'clades' },
    html('header', {}, html('h2', {}, 'Clades that the cleanings disagree on'),
      rows.length < clades.length && html('span', {}, `The first ${MOST_CLADES}; clades.tsv has all.`)),
    rows.length === 0
      ? note('No clade differs between the trees of all loci.')
      : plainTable('Clades', ['Taxa', 'Found with', 'Absent with', 'Support', 'In the tree'], rows,
        place => place < 3));
}
