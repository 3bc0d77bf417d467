// What the plots of a region show, worked out when its card is drawn: edit distances, their ordination and congruence.

const REGION_SAMPLE = { fewest: 8, most: 64, cells: 4e6, mostCells: 4e7, pairRows: 32, columns: 2000 };
const FLANK = { columns: 5, reach: 200 };

/** The fewest substitutions, insertions and deletions that turn one sequence into the other. */
function editDistance(one, other) {
  const costs = Int32Array.from(indices(other.length + 1));
  for (let i = 0; i < one.length; i++) {
    let diagonal = costs[0]++;
    for (let j = 0; j < other.length; j++) {
      const cost = Math.min(diagonal + (one[i] === other[j] ? 0 : 1), costs[j] + 1, costs[j + 1] + 1);
      diagonal = costs[j + 1];
      costs[j + 1] = cost;
    }
  }
  return costs[other.length];
}

/** The rows that were sequenced on both sides of a region, and are neither masked nor mostly unknown in it. */
function spanningRows(sheet, { start, end }) {
  const { trusted, rows, names, locus } = sheet;
  const hasResidue = (row, from, to) => trusted[row].subarray(from, to).some(Boolean);
  const all = indices(rows.length);
  const filled = all.filter(row => hasResidue(row, start, end)).length;
  const flank = (first, step) => {
    const columns = [];
    for (let at = 0; at < FLANK.reach && columns.length < FLANK.columns; at++) {
      const column = first + at * step;
      if (column >= 0 && column < locus.columns && 2 * sumOf(trusted, row => Math.sign(row[column])) >= filled) {
        columns.push(column);
      }
    }
    return columns;
  };
  const flanks = [flank(start - 1, -1), flank(end, 1)].filter(columns => columns.length > 0);
  const masked = new Set(sheet.stretches.filter(one => one.start < end && start < one.end).map(one => one.taxon));
  const isMostlyKnown = row => 2 * trusted[row].subarray(start, end).filter(Boolean).length
    >= rows[row].subarray(start, end).filter(symbol => !isGap(String.fromCharCode(symbol))).length;
  return all.filter(row => !masked.has(names[row]) && hasResidue(row, 0, start + 1) && hasResidue(row, end - 1)
    && flanks.every(columns => columns.some(column => trusted[row][column])) && isMostlyKnown(row));
}

/**
 * The distinct sequences of a region, each with its rows, and their distances. Where they are many or long it takes a
 * sample, which begins with those of the rows that are `wanted`. Nothing where even a few would take too long.
 */
function measureRegion(sheet, region, wanted = () => false) {
  const residuesOf = row => sheet.trusted[row].subarray(region.start, region.end).filter(Boolean);
  const spanning = spanningRows(sheet, region);
  const distinct = [...grouped(spanning, row => residuesOf(row).join()).values()]
    .map(rows => ({ rows, residues: residuesOf(rows[0]) }));
  const pairCells = 1 + sumOf(distinct, one => one.residues.length ** 2) / Math.max(1, distinct.length);
  const most = clamp(Math.floor(Math.sqrt((2 * REGION_SAMPLE.cells) / pairCells)), REGION_SAMPLE.fewest,
    REGION_SAMPLE.most);
  const first = distinct.filter(one => one.rows.some(wanted)).slice(0, most / 2);
  const points = distinct.length <= most ? distinct
    : [...first, ...evenly(distinct.filter(one => !first.includes(one)), most - first.length)];
  if ((points.length ** 2 / 2) * pairCells > REGION_SAMPLE.mostCells) {
    return undefined;
  }
  const distances = points.map(() => new Float64Array(points.length));
  points.forEach((one, i) => points.slice(0, i).forEach((other, j) => {
    distances[i][j] = distances[j][i] = editDistance(one.residues, other.residues);
  }));
  return { points, distances, isSample: points.length < distinct.length };
}

/** The first two principal coordinates (Gower 1966), by power iteration. An axis without spread is left out. */
function principalCoordinates(distances) {
  const count = distances.length;
  const squares = distances.map(row => row.map(distance => -0.5 * distance ** 2));
  const means = squares.map(row => sumOf(row, Number) / count);
  const grand = sumOf(means, Number) / count;
  const matrix = squares.map((row, i) => row.map((value, j) => value - means[i] - means[j] + grand));
  const dot = (one, other) => one.reduce((sum, value, i) => sum + value * other[i], 0);
  const coordinates = [];
  // Edit distances need not fit in any space, so a large eigenvalue may be negative. It is taken out like the others.
  for (let turn = 0; turn < 6 && coordinates.length < 2; turn++) {
    let vector = Float64Array.from(means, (_, i) => Math.sin((turn + 1) * (i + 1) ** 1.5));
    for (let round = 0, change = 1; round < 300 && change > 1e-10; round++) {
      const next = Float64Array.from(matrix, row => dot(row, vector));
      const length = Math.hypot(...next) || 1;
      change = Math.abs(1 - Math.abs(dot(next, vector)) / length);
      vector = next.map(value => value / length);
    }
    const value = dot(vector, matrix.map(row => dot(row, vector)));
    matrix.forEach((row, i) => row.forEach((_, j) => (row[j] -= value * vector[i] * vector[j])));
    if (value > 1e-6) {
      coordinates.push([...vector].map(part => part * Math.sqrt(value)));
    }
  }
  return coordinates;
}

/** Undefined where either never varies. */
function pearson(x, y) {
  const centred = values => {
    const mean = sumOf(values, Number) / values.length;
    return values.map(value => value - mean);
  };
  const [across, up] = [centred(x), centred(y)];
  const product = (one, other) => sumOf(indices(x.length), i => one[i] * other[i]);
  const scale = Math.sqrt(product(across, across) * product(up, up));
  return x.length > 2 && scale > 1e-12 ? product(across, up) / scale : undefined;
}

/** Equal values share the mean of their ranks. */
function ranks(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return values.map(value => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
}

/** For pairs of rows, the share of differing residues outside all regions against their distance in this one. */
function congruenceOf(sheet, region, { points, distances }) {
  const isOutside = new Uint8Array(sheet.locus.columns).fill(1);
  sheet.detail.regions.forEach(({ start, end }) => isOutside.fill(0, start, end));
  const { type } = sheet.segmentAt(region.start);
  const columns = evenly(
    indices(isOutside.length).filter(column => isOutside[column] && sheet.segmentAt(column).type === type),
    REGION_SAMPLE.columns);
  const sample = evenly(points.flatMap(({ rows }, point) => rows.map(row => ({ point, residues: sheet.trusted[row] }))),
    REGION_SAMPLE.pairRows);
  const [x, y] = [[], []];
  sample.forEach((one, i) => {
    const known = columns.filter(column => one.residues[column]);
    for (const other of sample.slice(0, i)) {
      const { shared, differing } = compare(one.residues, other.residues, known);
      if (shared > 0) {
        x.push(differing / shared);
        y.push(distances[one.point][other.point]);
      }
    }
  });
  return x.length > 0 ? { x, y, pearson: pearson(x, y), spearman: pearson(ranks(x), ranks(y)) } : undefined;
}
