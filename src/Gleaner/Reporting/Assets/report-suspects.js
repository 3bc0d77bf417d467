// The rows and samples that the other loci contradict, each with its nearest rows here and in the other loci.

const SUSPECT_REASONS = {
  far: 'its branch is much longer than in the other loci, as for a paralogue or a foreign contaminant',
  copy: 'it is all but the same as the row of its partner, a distant taxon',
  swap: 'it fits its partner’s place, and the partner fits its place',
  misplaced: 'it stands with other relatives than usual, which introgression would also explain',
  clade: 'it is one of several rows behind a branch that is much longer than in the other loci',
  sample: 'the taxon is out of place in many loci, as a mixed sample or a hybrid is; the nearest rows are those of '
    + 'the first locus named',
};

const neighbourList = neighbours => neighbours.map(({ taxon, here, usual }) =>
  html('div', { class: 'neighbour' }, taxon, html('span', {}, ` ${here.toFixed(3)} (${usual.toFixed(3)})`)));

/** The suspect's loci, each a link to its row where that was masked, and else to the locus. */
function suspectLoci({ taxon, loci: places, locusCount }, loci) {
  const isOwn = stretch => stretch.taxon === taxon && stretch.reason === 'across';
  const link = ({ name, index }) =>
    (loci[index] ? locusLink(loci[index], name, loci[index].stretches.findIndex(isOwn)) : name);
  return [
    places.map(place => html('div', {}, link(place))),
    locusCount > places.length && `and ${whole(locusCount - places.length)} more`,
  ];
}

function suspectSection({ suspects, suspectCount }, loci) {
  const nearest = (title, key) =>
    ({ title, text: true, wraps: true, value: one => one[key][0].taxon, show: one => neighbourList(one[key]) });
  const table = sortableTable('Suspects', [
    { title: 'Locus', text: true, wraps: true, value: one => one.loci[0].name, show: one => suspectLoci(one, loci) },
    { title: 'Taxon', text: true, wraps: true, value: one => one.taxon },
    {
      title: 'Reason',
      text: true,
      wraps: true,
      value: one => one.reason,
      show: one => [one.reason, one.partner && html('div', {}, `partner: ${one.partner}`)],
    },
    { title: 'Score', value: one => one.score, show: scoreText },
    { title: 'Action', text: true, value: one => (one.isMasked ? 'masked' : 'kept') },
    nearest('Nearest here', 'here'),
    nearest('Nearest in the other loci', 'elsewhere'),
  ], suspects);
  const search = searchBox('Find suspects by name', matches =>
    table.filter(one => matches(one.taxon) || one.loci.some(place => matches(place.name))));
  const reasons = [...new Set(suspects.map(one => one.reason))];
  return html('section', { id: 'suspects' },
    html('header', {}, html('h2', {}, 'Suspects'), html('span', {}, 'Rows that the other loci contradict.'),
      suspects.length > TABLE_PAGE && search),
    suspectCount > suspects.length
      && note(`To keep this page small, it lists ${whole(suspects.length)} of ${whole(suspectCount)}. `
        + 'All are in suspects.tsv.'),
    table.element,
    html('p', { class: 'help' },
      'After each name stands its distance from the suspect in this locus, in changes per site, and in brackets the '
      + 'distance that the other loci predict. The score is roughly in standard errors. ',
      reasons.map(reason => [html('b', {}, reason), `: ${SUSPECT_REASONS[reason]}. `])));
}
