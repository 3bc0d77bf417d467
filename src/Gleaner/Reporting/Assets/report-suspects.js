// The lines of suspects.tsv, each with its nearest sequences here and in the other loci.

const neighbourList = neighbours => neighbours.map(({ taxon, here, usual }) =>
  html('div', { class: 'neighbour' }, taxon, html('span', {}, ` ${here.toFixed(3)} (${usual.toFixed(3)})`)));

function suspectPlace(one) {
  if (one.reason === 'sample') {
    return link(counted(one.loci, 'locus', 'loci'), reviewAddress({ show: 'suspects', onlyTaxon: one.taxon }));
  }
  return one.locus ? link(one.place, placeAddress(one, { show: 'suspects' })) : one.place;
}

function suspectSection(report, rows, samples = []) {
  const suspects = [...samples.map(one => ({ ...one, reason: 'sample', place: '', here: [], elsewhere: [] })), ...rows];
  const nearest = (title, key) =>
    ({ title, text: true, wraps: true, value: one => one[key][0]?.taxon, show: one => neighbourList(one[key]) });
  const table = sortableTable('Suspects', [
    { title: 'Locus', text: true, wraps: true, value: one => one.place, show: suspectPlace },
    { title: 'Taxon', text: true, wraps: true, value: one => one.taxon },
    {
      title: 'Reason',
      text: true,
      wraps: true,
      value: one => one.reason,
      show: one => [one.reason, one.partner && html('div', {}, `with ${one.partner}`)],
    },
    { title: 'Score', value: one => one.score, show: one => one.score.toFixed(1) },
    { title: 'Action', text: true, value: one => (one.isMasked ? 'masked' : 'kept') },
    nearest('Nearest here', 'here'),
    nearest('Nearest in the other loci', 'elsewhere'),
  ], suspects);
  const search = searchBox('Find suspects by name', matches =>
    table.filter(one => matches(one.taxon) || matches(one.place)));
  const element = section('suspects', 'Suspect sequences',
    { about: 'They conflict with the other loci.', search: suspects.length > TABLE_PAGE && search },
    report.suspectCount > report.suspects.length && note(
      `To keep this page small, it holds ${whole(report.suspects.length)} of the ${whole(report.suspectCount)} suspect `
      + 'sequences. See suspects.tsv.'),
    table.element,
    reasonHelp('After each name stands its distance from the suspect in this locus, in changes per site, and in '
      + 'brackets the distance that the other loci predict. The score is roughly in standard errors.',
    suspects, SUSPECT_REASONS));
  element.classList.add('suspects');
  return element;
}
