// Masking: the taxa and loci that lost most, and the lists of stretches.

const MASK_REASONS = {
  stretch: 'it differs from the row’s relatives far more than the rest of the row does',
  shared: 'a few related rows have it in common, and it is foreign to all the others',
  row: 'the row is foreign throughout, or too little of it is sound',
  frameshift: 'coding DNA is out of frame',
  across: 'the other loci contradict the whole row, and the score is that of the suspects',
  user: 'your table asks for it',
  stop: 'a stop codon',
  apart: 'it is not masked, but keeps its residues in columns of its own',
};

const maskedShare = ({ tally }) => tally.masked / Math.max(1, tally.residues);

const lostShare = ({ tally }) => tally.lost / Math.max(1, tally.read);

const isApart = stretch => stretch.reason === 'apart';

const scoreText = ({ score }) => score?.toFixed(1) ?? '–';

const stretchSummary = stretch => [
  `${isApart(stretch) ? 'set apart' : 'masked'} ${columnsOf(stretch)}`,
  stretch.score !== undefined && `score ${scoreText(stretch)}`,
  `reason: ${stretch.reason}`,
].filter(Boolean).join(', ');

function stretchHelp(stretches) {
  const reasons = [...new Set(stretches.map(stretch => stretch.reason))].filter(reason => MASK_REASONS[reason]);
  return html('p', { class: 'help' },
    'The score is the natural log of how much likelier the residues are if they are foreign. ',
    reasons.map(reason => [html('b', {}, reason), `: ${MASK_REASONS[reason]}. `]));
}

/** `place(stretch)` makes the link or button that leads to a stretch; `more` are columns after the taxon's. */
function stretchTable(name, stretches, place, more = []) {
  return sortableTable(name, [
    { title: 'Columns', text: true, value: stretch => String(stretch.start), show: place },
    { title: 'Taxon', text: true, value: stretch => stretch.taxon },
    ...more,
    { title: 'Residues lost', value: stretch => stretch.residues },
    { title: 'Score', value: stretch => stretch.score, show: scoreText, largestFirst: true },
    { title: 'Reason', text: true, value: stretch => stretch.reason },
  ], stretches);
}

/** Taxa or loci by the share of their residues that was lost. The bars are to the scale of the largest. */
function maskRanking(name, title, items, show) {
  const ranked = items.filter(item => item.tally.lost > 0);
  const largest = extent([0, ...ranked.map(lostShare)])[1];
  const share = item => [percent(lostShare(item)), meter(lostShare(item) / (largest || 1), { class: 'masked' })];
  return ranked.length > 0 && html('div', {}, html('h3', {}, name), sortableTable(name, [
    { title, text: true, value: item => item.name, show },
    { title: 'Share', value: lostShare, show: share, largestFirst: true },
    { title: 'Residues lost', value: item => item.tally.lost },
    { title: 'Masked', value: item => item.tally.masked },
    { title: 'Stretches', value: item => item.tally.stretches },
  ], ranked).element);
}

/** A list of stretches with a search. Returns the element, and `narrowTo(taxon)`. */
function stretchList(name, stretches, place, more) {
  const table = stretchTable(name, stretches, place, more);
  const search = searchBox('Find stretches by taxon', matches => table.filter(stretch => matches(stretch.taxon)));
  const isLong = stretches.length > TABLE_PAGE;
  const element = html('div', { class: 'stretches', tabindex: -1 },
    html('header', {}, html('h3', {}, name), isLong && search), table.element, stretchHelp(stretches));
  return {
    element,
    narrowTo(taxon) {
      if (isLong) {
        search.value = taxon;
        table.filter(stretch => stretch.taxon === taxon);
      }
      element.focus();
    },
  };
}

const taxonRanking = (taxa, list) => maskRanking('Taxa by share lost', 'Taxon', taxa, ({ name }) =>
  button(name, () => list.narrowTo(name), { class: 'link', title: 'List its stretches' }));

/** The masking of several loci. */
function maskingSection(loci, taxa) {
  const stretches = loci.flatMap(locus => locus.stretches.map((stretch, index) => ({ ...stretch, locus, index })));
  if (stretches.length === 0) {
    return undefined;
  }
  const list = stretchList('Masked stretches', stretches,
    stretch => (stretch.locus.view ? locusLink(stretch.locus, columnsOf(stretch), stretch.index) : columnsOf(stretch)),
    [{ title: 'Locus', text: true, value: stretch => stretch.locus.name }]);
  return html('section', { id: 'masking' },
    html('header', {}, html('h2', {}, 'Masking'),
      html('span', {}, 'A taxon far above the others may be a poor sample, or too distant to align.')),
    html('div', { class: 'pair' },
      taxonRanking(taxa, list),
      maskRanking('Loci by share lost', 'Locus', loci, locus => locusLink(locus))),
    list.element);
}

/** The stretches of the locus in the viewer, beside the ranking of `taxa` where the page has no other. */
function locusMasking(locus, viewer, taxa) {
  const place = stretch => (viewer
    ? button(columnsOf(stretch), () => viewer.showStretch(locus.stretches.indexOf(stretch)), { class: 'link' })
    : columnsOf(stretch));
  const list = stretchList('Masked in this alignment', locus.stretches, place);
  return html('section', { class: 'pair locus-masking' }, list.element, taxonRanking(taxa, list));
}
