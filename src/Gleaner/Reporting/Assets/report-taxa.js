// The taxa: what each holds, which headers were joined in it, and all that was left out.

/** Returns the section: the table of taxa, under the occupancy where there are several loci. */
function taxonSection(taxa, loci, grid) {
  const headers = ({ renamed, headers: shown }) => [
    shown.map(header => html('code', {}, header)),
    renamed > shown.length && ` (${whole(renamed)} rows in all)`,
  ];
  const occupied = ({ tally }) => [whole(tally.rows), meter(tally.rows / loci.length)];
  const table = sortableTable('Taxa', [
    { title: 'Taxon', text: true, value: taxon => taxon.name },
    grid && { title: 'Loci with data', value: taxon => taxon.tally.rows, show: occupied, smallestFirst: true },
    { title: 'Residues', value: taxon => taxon.tally.residues },
    taxa.some(taxon => taxon.tally.lost > 0)
      && { title: 'Share lost', value: lostShare, show: taxon => percent(lostShare(taxon)) },
    taxa.some(taxon => taxon.renamed > 0)
      && { title: 'Joined from the headers', text: true, value: taxon => taxon.headers[0], show: headers },
  ], taxa);
  const search = searchBox('Find taxa by name', matches => {
    const passes = taxon => matches(taxon.name) || taxon.headers.some(matches);
    table.filter(passes);
    grid?.filter(passes);
  });
  return html('section', { id: 'taxa' },
    html('header', {}, html('h2', {}, 'Taxa'), taxa.length > TABLE_PAGE && search), grid?.element, table.element);
}

function leftOutSection({ leftOut, leftOutCount }) {
  const table = sortableTable('Left out', [
    { title: 'What', text: true, value: item => item.kind },
    { title: 'Name', text: true, wraps: true, value: item => item.name },
    { title: 'From', text: true, wraps: true, value: item => item.from },
    { title: 'Reason', text: true, wraps: true, value: item => item.reason },
  ], leftOut);
  const search = searchBox('Find what was left out', matches => table.filter(item => matches(item.name)));
  return html('section', { id: 'left-out' },
    html('header', {}, html('h2', {}, 'Left out'), leftOut.length > TABLE_PAGE && search),
    leftOutCount > leftOut.length
      && note(`To keep this page small, it lists ${whole(leftOut.length)} of ${whole(leftOutCount)}. `
        + 'All are in summary.json.'),
    table.element);
}
