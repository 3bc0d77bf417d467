// The taxa: what each holds, which headers were joined in it, and all that was left out.

const joinedHeaders = ({ renamed, headers }) => [
  headers.map(header => html('code', {}, header)),
  renamed > headers.length && ` (${whole(renamed)} sequences in all)`,
];

const leftOutTable = items => sortableTable('Left out', [
  { title: 'What', text: true, value: item => item.kind },
  { title: 'Name', text: true, wraps: true, value: item => item.name },
  { title: 'From', text: true, wraps: true, value: item => item.from },
  { title: 'Reason', text: true, wraps: true, value: item => item.reason },
], items);

/** One search narrows the table, what was left out, and the occupancy. */
async function taxaPage({ report }) {
  const { taxa, loci, leftOut, leftOutCount, occupancy } = report;
  const grid = occupancy && new OccupancyGrid(occupancy, await unpack('tiles'), taxa, loci);
  const occupied = ({ tally }) => [whole(tally.rows), meter(tally.rows / loci.length)];
  const table = sortableTable('Taxa', [
    { title: 'Taxon', text: true, wraps: true, value: taxon => taxon.name, show: taxon => taxonLink(taxon.name) },
    grid && { title: 'Loci with data', value: taxon => taxon.tally.rows, show: occupied, smallestFirst: true },
    ...lossColumns(taxa),
    taxa.some(taxon => taxon.renamed > 0)
      && { title: 'Joined from the headers', text: true, value: taxon => taxon.headers[0], show: joinedHeaders },
  ], taxa);
  const gone = leftOutTable(leftOut);
  const search = searchBox('Find taxa by name', matches => {
    const passes = taxon => matches(taxon.name) || taxon.headers.some(matches);
    table.filter(passes);
    gone.filter(item => matches(item.name));
    grid?.filter(passes);
  });
  return html('div', {},
    section('taxa', 'Taxa', { search }, table.element),
    grid && html('section', { id: 'occupancy' }, grid.element),
    leftOut.length > 0 && section('left-out', 'Left out', {},
      leftOutCount > leftOut.length
        && note(`To keep this page small, it lists ${whole(leftOut.length)} of ${whole(leftOutCount)}.`),
      gone.element));
}

function taxonPage({ report, decisions }, name) {
  const taxon = report.taxonNamed.get(name);
  if (!taxon) {
    return section('taxon', name, {}, note('This report has no taxon of that name.'));
  }
  const findings = report.findings.filter(finding => involves(finding, name));
  const stretches = findings.flatMap(finding => finding.stretches).filter(stretch => stretch.taxon === name);
  const suspects = report.suspects.filter(suspect => suspect.taxon === name);
  const leftOut = report.leftOut.filter(item => item.name === name && item.kind !== 'Locus');
  const about = [
    report.loci.length > 1 && `data in ${whole(taxon.tally.rows)} of ${whole(report.loci.length)} loci`,
    counted(taxon.tally.read, 'residue'),
    `${percent(maskedShare(taxon))} masked`,
    taxon.isProtected && 'protected in this run',
  ].filter(Boolean).join(' · ');
  return section('taxon', name, { about },
    concernNote([...report.attention.taxa, ...report.attention.outgroup], name),
    taxon.renamed > 0 && html('p', { class: 'prose' }, 'Joined from the headers ', joinedHeaders(taxon)),
    html('div', { class: 'toolbar' },
      reviewLinks(taxon.tally.stretches, suspects, { onlyTaxon: name }),
      protectButton(report, decisions, () => [name])),
    leftOut.length > 0 && section('left-out-of-taxon', 'Left out', {}, leftOutTable(leftOut).element),
    stretches.length > 0 && stretchTable(stretches, 'taxon'),
    suspects.length > 0 && Object.assign(suspectSection(report, suspects), { id: 'suspects-of-taxon' }));
}
