// The first screen: the taxa and loci that stand out, and the way into the review.

const CONCERNS_AT_ONCE = 5;

function concernNote(concerns, name) {
  const concern = concerns.find(one => one.name === name);
  return concern && html('p', { class: 'note warning' }, concern.reason);
}

function concernList(title, concerns, linkOf, whenNone) {
  const item = ({ name, reason }) => html('li', {}, linkOf(name), ' ', html('span', {}, reason));
  const list = html('ul', { 'aria-label': title }, concerns.slice(0, CONCERNS_AT_ONCE).map(item));
  const more = button(`Show ${whole(concerns.length - CONCERNS_AT_ONCE)} more`, () => {
    replace(list, concerns.map(item));
    more.remove();
  }, { class: 'link' });
  return html('div', { class: 'concerns' },
    html('h3', {}, title),
    concerns.length > 0 ? list : html('p', {}, whenNone),
    concerns.length > CONCERNS_AT_ONCE && more);
}

function attentionParts({ report }) {
  const { taxa, loci, outgroup } = report.attention;
  const spared = outgroup.length > 0 && html('p', { class: 'help outgroup' },
    'Not listed, since an outgroup or a divergent taxon is expected to differ: ',
    outgroup.map(({ name }, at) => [at > 0 && ', ', taxonLink(name)]), '.');
  const ofTaxa = concernList('Taxa that need a look', taxa, taxonLink, 'No taxon stands out from the others.');
  const ofLoci = report.loci.length > 1 && concernList('Loci that need a look', loci,
    name => locusLink(report.locusNamed.get(name)), 'No locus stands out from the others.');
  return [
    html('div', { class: 'pair' }, fill(ofTaxa, {}, [spared]), ofLoci),
    reviewLinks(sumOf(report.loci, locus => locus.tally.stretches), report.suspects),
  ];
}
