// Finds the nearest relatives of a sequence, by the residues that are neither masked nor moved.

const FEWEST_TRUSTED = 30;
const MOST_COMPARED_CELLS = 3e6;
const RELATIVES_IN_REFERENCE = 12;
const RELATIVES_IN_SIGHT = 6;
const COLUMNS_IN_SIGHT = 100;

/** Of some columns, those in which both rows have a residue, and those in which these differ. */
function compare(one, other, columns) {
  let [shared, differing] = [0, 0];
  for (const column of columns) {
    if (other[column] !== 0) {
      shared++;
      differing += one[column] !== other[column] ? 1 : 0;
    }
  }
  return { shared, differing };
}

const evenly = (items, most) =>
  (items.length <= most ? items : indices(most).map(index => items[Math.floor((index * items.length) / most)]));

/**
 * The other rows, the nearest first, each compared `inside` some columns and `outside` them. Those that have residues
 * inside come before the rest. A sequence that is in doubt nearly everywhere `isWhole`, and is compared as it came.
 */
function relativesOf(sheet, row, { start, end }, partners) {
  const own = sheet.residuesOf(row);
  const { trusted } = sheet;
  const [inside, outside] = [[], []];
  own.forEach((residue, column) => {
    if (residue !== 0 && column >= start && column < end) {
      inside.push(column);
    } else if (trusted[row][column] !== 0) {
      outside.push(column);
    }
  });
  const isWhole = outside.length < FEWEST_TRUSTED && inside.length > 0;
  const most = Math.ceil(MOST_COMPARED_CELLS / trusted.length);
  const [judged, faced] = [evenly(isWhole ? inside : outside, most), evenly(inside, 40)];
  const relatives = indices(trusted.length).filter(other => other !== row && !partners.includes(other)).map(other => {
    const { shared, differing } = compare(own, trusted[other], judged);
    const facing = compare(own, trusted[other], faced).shared;
    // A short overlap is no proof of kinship.
    const distance = (differing + 2) / (shared + 4);
    const identity = shared > 0 ? 1 - differing / shared : undefined;
    return { row: other, identity, rank: distance + (2 * facing >= faced.length ? 0 : facing > 0 ? 1 : 2) };
  }).sort((a, b) => a.rank - b.rank);
  const nearest = relatives[0] && {
    name: sheet.names[relatives[0].row],
    inside: compare(own, trusted[relatives[0].row], inside),
    outside: compare(own, trusted[relatives[0].row], outside),
  };
  return { relatives, nearest, isWhole, inside };
}

/** In each column, the residue of the first of some rows that has one. */
function referenceOf(sheet, rows) {
  const reference = new Uint8Array(sheet.locus.columns);
  for (const residues of rows.slice(0, RELATIVES_IN_REFERENCE).map(row => sheet.trusted[row])) {
    for (let column = 0; column < reference.length; column++) {
      reference[column] ||= residues[column];
    }
  }
  return reference;
}

/** Where a long stretch opens: the first of its columns from which a screen shows well how it faces its relatives. */
function fullestPlace(sheet, columns, relatives) {
  const nearest = relatives.slice(0, RELATIVES_IN_SIGHT).map(row => sheet.trusted[row]);
  const sums = [0];
  columns.forEach(column => sums.push(sums.at(-1) + 0.1 + sumOf(nearest, residues => Math.sign(residues[column]))));
  let end = 0;
  const screens = columns.map((column, at) => {
    while (columns[end] < column + COLUMNS_IN_SIGHT) {
      end++;
    }
    return sums[end] - sums[at];
  });
  const fullest = extent([0, ...screens])[1];
  return columns[screens.findIndex(screen => screen >= 0.8 * fullest)];
}

/** How the viewer shows a finding, with its `kin`; nothing where the sheet lacks its row. */
function arrange(sheet, finding) {
  const rowsOf = taxa => taxa.map(taxon => sheet.rowNamed.get(taxon)).filter(row => row !== undefined);
  const [row] = rowsOf([finding.taxon]);
  if (row === undefined) {
    return undefined;
  }
  const own = [...new Set([row, ...rowsOf(finding.stretches.map(stretch => stretch.taxon))])];
  const kin = relativesOf(sheet, row, finding, own);
  const named = key => rowsOf(finding.suspect?.[key].map(neighbour => neighbour.taxon) ?? []);
  const others = [...new Set([...named('elsewhere'), ...named('here'), ...kin.relatives.map(one => one.row)])];
  const tags = finding.suspect
    ? [...named('here').map(one => [one, 'here']), ...named('elsewhere').map(one => [one, 'usual'])]
    : kin.relatives.map(one => [one.row, one.identity === undefined ? '' : `${Math.round(100 * one.identity)}%`]);
  const telling = finding.kind === 'suspect' ? kin.inside.filter(column => sheet.trusted[row][column]) : kin.inside;
  return {
    kin,
    focus: { rows: own, start: finding.start, end: finding.end },
    first: fullestPlace(sheet, telling, others) ?? finding.start,
    order: [...own, ...others],
    tags: new Map(tags),
    tagTitle: finding.suspect ? 'Its relatives' : `Identity${kin.isWhole ? '' : ' elsewhere'}`,
    reference: referenceOf(sheet, others),
  };
}
