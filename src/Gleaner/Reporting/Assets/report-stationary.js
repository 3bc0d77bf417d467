// The pairwise tests of composition, before and after stationary trimming.

// From the smallest p-values to the largest; lightness alone puts them in order.
const P_COLOURS = ['#7f2704', '#c24a02', '#f59a4e', '#fdd9b4', '#dcebf4'];

const pClassNames = limits => [...limits.map((limit, index) =>
  (index === 0 ? `≤ ${limit}` : `${limits[index - 1]}–${limit}`)), `> ${limits.at(-1)}`];

const pValue = p => (p >= 0.001 ? p.toFixed(3) : p > 0 ? p.toExponential(1) : '≈ 0');

function drawPairCounts({ limits, before, after }) {
  const { y, marks } = axes(
    { title: 'p-value of Stuart’s test' },
    { title: 'Pairs of sequences', range: [0, 1.08 * Math.max(1, ...before, ...after)], leastStep: 1 });
  const slot = (PLOT.right - PLOT.left) / (limits.length + 1);
  const width = 0.4 * slot;
  const series = [['Before', before, ORANGE], ['After', after, BLUE]];
  const bars = pClassNames(limits).map((name, index) => {
    const middle = PLOT.left + (index + 0.5) * slot;
    return [
      label(middle, PLOT.bottom + 16, name, { 'text-anchor': 'middle', 'font-size': 11 }),
      series.map(([title, counts, colour], side) => {
        const count = counts[index];
        const left = middle + (side - 1) * width;
        return [
          box(left, y(count), width, PLOT.bottom - y(count), colour, tooltip(`${title}: ${counted(count, 'pair')}`)),
          label(left + width / 2, y(count) - 4, whole(count), { 'text-anchor': 'middle', 'font-size': 10 }),
        ];
      }),
    ];
  });
  const legend = series.map(([title, , colour], side) =>
    [box(PLOT.left + 80 * side, 6, 11, 11, colour), label(PLOT.left + 80 * side + 16, 16, title, { fill: INK })]);
  return drawing(PLOT.width, PLOT.height, 'Pairs of sequences by p-value, before and after', marks, bars, legend);
}

function drawPairMatrix({ limits, pairs }, names) {
  const size = clamp(Math.floor(280 / names.length), 13, 32);
  const shortNames = shortenApart(names, 22);
  const margin = 12 + 7 * Math.max(...shortNames.map(name => name.length));
  const side = names.length * size;
  const cell = (row, column, p, title) => box(
    margin + column * size, margin + row * size, size - 1, size - 1,
    P_COLOURS[limits.filter(limit => p > limit).length],
    tooltip(`${names[row]}\n${names[column]}\n${title}: p = ${pValue(p)}`));
  const cells = pairs.map(({ first, second, before, after }) =>
    [cell(second, first, before, 'Before'), cell(first, second, after, 'After')]);
  const labels = shortNames.map((name, index) => {
    const at = margin + (index + 0.5) * size + 3;
    return [
      label(margin - 6, at, name, { 'text-anchor': 'end', 'font-size': 11 }),
      label(at, margin - 6, name, { transform: `rotate(-90 ${at} ${margin - 6})`, 'font-size': 11 }),
    ];
  });
  const keyLeft = margin + side + 16;
  const key = pClassNames(limits).map((name, index) =>
    [box(keyLeft, margin + 18 * index, 11, 11, P_COLOURS[index]), label(keyLeft + 16, margin + 18 * index + 10, name)]);
  return drawing(Math.max(keyLeft + 96, margin + 250), margin + Math.max(side, 90) + 22, 'The p-value of each pair',
    cells, labels, key,
    label(keyLeft, margin - 8, 'p-value', { fill: INK }),
    label(margin, margin + side + 15, 'Before below the diagonal, after above', { fill: INK }));
}

function stationarySection({ name }, { stationary, view }) {
  const caption = 'A small p-value says that two sequences differ in composition.';
  return html('section', { class: 'stationary' },
    html('h3', {}, 'Stationary trimming'),
    html('p', { class: 'prose' }, stationary.sentence),
    html('div', { class: 'plots' },
      new Figure({ title: 'All pairs', of: name, name: 'tests', caption }, drawPairCounts(stationary)).element,
      stationary.pairs?.length > 0 && new Figure(
        { title: 'Pair by pair', of: name, name: 'pairs', caption, more: ' Point at a square to read it.' },
        drawPairMatrix(stationary, view.names)).element));
}
