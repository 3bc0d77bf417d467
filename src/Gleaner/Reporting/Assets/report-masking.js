// The lines of masked.tsv as a table, each a link to its review.

/** `common` names the column that all the stretches have in common, if any, which is left out. */
function stretchTable(stretches, common) {
  const residues = stretch => (isApart(stretch) ? 0 : stretch.residues);
  const table = sortableTable('Masks', [
    common !== 'locus' && { title: 'Locus', text: true, wraps: true, value: stretch => stretch.locus.name },
    common !== 'taxon' && { title: 'Taxon', text: true, wraps: true, value: stretch => stretch.taxon },
    {
      title: 'Columns',
      value: stretch => stretch.start,
      show: stretch => link(columnsOf(stretch), placeAddress(stretch)),
      smallestFirst: true,
    },
    { title: 'Residues masked', value: residues, leads: true },
    { title: 'Score', value: stretch => stretch.score, show: stretch => stretch.score.toFixed(1) },
    { title: 'Reason', text: true, value: stretch => stretch.reason },
  ], stretches);
  const search = searchBox('Find masks by name', matches =>
    table.filter(stretch => matches(stretch.taxon) || matches(stretch.locus.name)));
  const apart = stretches.filter(isApart);
  const about = counted(stretches.length - apart.length, 'masked stretch', 'masked stretches')
    + (apart.length > 0 ? ', and those that were moved to columns of their own' : '');
  return section(`masks${common ? `-of-${common}` : ''}`, 'Masks',
    { about, search: stretches.length > TABLE_PAGE && search },
    table.element,
    reasonHelp('The score is the natural log of how much likelier the residues are if they are not homologous.',
      stretches, MASK_REASONS));
}

function masksPage({ report }) {
  const stretches = report.loci.flatMap(locus => report.stretchesOf(locus));
  const rows = report.suspects.filter(one => !one.isOfSample);
  return html('div', {},
    stretches.length > 0 ? stretchTable(stretches) : section('masks', 'Masks', {}, note('No stretch was masked.')),
    report.suspects.length > 0 && suspectSection(report, rows, report.samples));
}

/** Links to the review of so many masks and of some suspect sequences, where there are any. */
function reviewLinks(masks, suspects, scope) {
  const count = suspects.filter(suspect => suspect.locus).length;
  const offer = (words, show) => link(`Review ${words}`, reviewAddress({ show, ...scope }), { class: 'primary' });
  return html('span', { class: 'start' },
    masks > 0 && offer(counted(masks, 'mask'), 'masks'),
    count > 0 && offer(counted(count, 'suspect sequence'), 'suspects'));
}
