// A split region: a sample of its rows before and after, and bands that lead from each column to its outputs.

const SPLIT = { gutter: 150, row: 9, letterRow: 12, letterCell: 9, widestCell: 14, band: 30, title: 18, width: 1140 };
const LEFT_OUT_COLOUR = '#3e4c59';

const isGap = symbol => GAPS.includes(symbol);

/** For each input column, its outputs, and the one of them that has most residues. */
function outputsOfColumns({ columns, sources, after }) {
  const outputs = columns.map(() => []);
  sources.forEach((source, output) => outputs[source].push(output));
  const filled = sources.map((_, output) => after.filter(row => !isGap(row[output])).length);
  return outputs.map(all => ({ all, main: all.reduce((a, b) => (filled[b] > filled[a] ? b : a), all[0]) }));
}

/** The sampled rows of a region before and after, without the columns in which they all have gaps. */
function spellSplit(region, sheet) {
  const { start, siteWidth, rows } = region.split;
  const groups = Uint8Array.from(atob(region.split.groups), letter => letter.charCodeAt(0));
  const cells = rows.map(row => sheet.rows[sheet.detail.view.rows.indexOf(row)]);
  const lettersIn = column => cells.map(row => String.fromCharCode(row[column]));
  const [columns, outputs] = [[], []];
  for (let first = region.start, width; first < region.end; first += width) {
    const site = (first - start) / siteWidth;
    const ofSite = first >= start ? groups.subarray(site * rows.length, (site + 1) * rows.length) : [];
    width = ofSite.length > 0 ? siteWidth : 1;
    const groupOf = row => ofSite[row] ?? 1;
    const filled = indices(width).map(offset => first + offset).filter(column => !lettersIn(column).every(isGap));
    columns.push(...filled);
    for (const group of [...new Set(indices(rows.length).map(groupOf))].filter(Boolean).sort((a, b) => a - b)) {
      outputs.push(...filled.filter(column => sheet.fate[column] !== FATE.removed).map(column => ({
        source: columns.lastIndexOf(column),
        letters: lettersIn(column).map((letter, row) => (groupOf(row) === group ? letter : '-')),
      })).filter(output => !output.letters.every(isGap)));
    }
  }
  return {
    rows,
    columns,
    before: cells.map(row => columns.map(column => String.fromCharCode(row[column])).join('')),
    sources: outputs.map(output => output.source),
    after: rows.map((_, row) => outputs.map(output => output.letters[row]).join('')),
  };
}

function drawSplit(region, split, names, type, withLetters) {
  const { rows, columns, before, sources, after } = split;
  const labels = shortenApart(rows.map(row => names[row]), 24);
  const { gutter, band, title, letterCell, widestCell } = SPLIT;
  const widest = Math.max(columns.length, sources.length);
  const outputWidth = clamp((SPLIT.width - gutter) / widest, withLetters ? letterCell : 1, widestCell);
  const width = outputWidth * widest;
  const inputWidth = Math.min(width / columns.length, 3 * outputWidth, 2 * widestCell);
  const inputLeft = gutter + (width - inputWidth * columns.length) / 2;
  const rowHeight = withLetters ? SPLIT.letterRow : SPLIT.row;
  const height = rows.length * rowHeight;
  const [bandTop, afterTop] = [title + height, title + height + band];

  const outputs = outputsOfColumns(split);
  const [strong, pale] = [palette(type), palette(type, colour => mix('#ffffff', colour, 0.3))];
  const [leftOut] = pixelsOf([LEFT_OUT_COLOUR]);
  const afterPixel = (row, output) =>
    (outputs[sources[output]].main === output ? pale : strong)[after[row].charCodeAt(output)];
  const outputOf = (row, column) => outputs[column].all.find(output => !isGap(after[row][output]));
  const isLeftOut = (row, column) => !isGap(before[row][column]) && outputOf(row, column) === undefined;
  function beforePixel(row, column) {
    const output = outputOf(row, column);
    if (output !== undefined) {
      return afterPixel(row, output);
    }
    return isLeftOut(row, column) ? leftOut : strong[before[row].charCodeAt(column)];
  }

  function letters(cells, row, left, cellWidth, y, isLight) {
    const written = indices(cells.length).filter(column => !isGap(cells[column]));
    return [false, true].map(light => {
      const those = written.filter(column => isLight(row, column) === light);
      const x = those.map(column => (left + (column + 0.5) * cellWidth - 3).toFixed(1)).join(' ');
      const style = { fill: light ? '#fff' : INK, 'font-family': MONOSPACE, 'font-size': 10 };
      return those.length > 0 && label(x, y, those.map(column => cells[column]).join(''), style);
    });
  }

  function panel(cells, left, top, cellWidth, pixelAt, isLight) {
    const place = { x: left, y: top, width: cellWidth * cells[0].length, height };
    const baseline = row => top + (row + 0.5) * rowHeight + 3.3;
    return [
      cells[0].length > 0 && pixelImage(place, rows.length, cells[0].length, pixelAt),
      svg('rect', { ...place, fill: 'none', stroke: RULE }),
      labels.map((name, index) => label(gutter - 6, baseline(index), name, { 'text-anchor': 'end', 'font-size': 9 })),
      withLetters && cells.map((row, index) => letters(row, index, left, cellWidth, baseline(index), isLight)),
    ];
  }

  const bands = outputs.map(({ all }, column) => all.map(output => {
    const [from, to] = [inputLeft + column * inputWidth, gutter + output * outputWidth];
    const corners = [[from, bandTop], [from + inputWidth, bandTop], [to + outputWidth, afterTop], [to, afterTop]];
    const fill = all.length > 1 ? mix('#ffffff', region.colour, column % 2 ? 0.6 : 1) : RULE;
    return svg('polygon', { points: corners.flat().map(value => value.toFixed(1)).join(' '), fill },
      tooltip(`Column ${whole(columns[column] + 1)}`));
  }));
  const heading = (y, text) => label(gutter - 6, y, text, { 'text-anchor': 'end', fill: INK, 'font-weight': 600 });
  return drawing(gutter + width + 1, afterTop + height + 1, `Region ${region.number} before and after splitting`,
    heading(title - 5, 'Before'),
    panel(before, inputLeft, title, inputWidth, beforePixel, isLeftOut),
    bands,
    heading(afterTop - 5, 'After'),
    panel(after, gutter, afterTop, outputWidth, afterPixel, () => false));
}

function splitFigure(region, sheet) {
  const { locus, detail: { view } } = sheet;
  const split = spellSplit(region, sheet);
  const { rows, columns, before, sources, after } = split;
  if (before.every((row, index) => row === after[index])) {
    const which = rows.length < locus.rows ? `a sample of ${counted(rows.length, 'sequence')}` : 'any sequence';
    return html('p', { class: 'note split' }, `Column splitting changes nothing here in ${which}.`);
  }
  const { type } = view.segments.find(segment => region.start < segment.end);
  const lettersFit = Math.max(columns.length, sources.length) * SPLIT.letterCell <= SPLIT.width - SPLIT.gutter;
  const draw = withLetters => drawSplit(region, split, view.names, type, withLetters);
  const paper = html('div', { class: 'sheet', tabindex: 0, role: 'group', 'aria-label': 'Before and after' },
    draw(lettersFit));
  const letters = html('input', { type: 'checkbox', onchange: () => paper.replaceChildren(draw(letters.checked)) });
  const { element } = new Figure({
    title: `Column splitting: ${counted(region.end - region.start, 'column')} became ${whole(region.written)}`,
    of: region.name,
    name: 'splitting',
    caption: 'Pale residues stay with most of their column, strong ones move to other columns, and dark ones are '
      + 'removed. ' + (rows.length < locus.rows
      ? `Shown: ${whole(rows.length)} of the ${whole(locus.rows)} sequences, in the columns where they have residues. `
      : ''),
    more: !lettersFit && html('label', {}, letters, ' Show letters'),
  }, paper);
  element.classList.add('split');
  return element;
}
