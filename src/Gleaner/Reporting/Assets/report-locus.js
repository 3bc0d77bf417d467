// One locus: its viewer and all that stands below it, and the addresses that lead there.

const TYPE_NAMES = { Dna: 'DNA', Protein: 'Protein', Standard: 'Standard', Mixed: 'Mixed' };

const VIEWER_HELP = 'Drag or use the arrow keys to move. Zoom with + and −, a double click, or Ctrl and the wheel. '
  + 'The line over the entropy is its smoothed value.';

const addressOf = (locus, stretch) => `#locus-${locus.index + 1}${stretch >= 0 ? `-stretch-${stretch + 1}` : ''}`;

/** The places of the locus and the stretch that the address names, if it does. */
function readAddress() {
  const [, locus, stretch] = location.hash.match(/^#locus-(\d+)(?:-stretch-(\d+))?$/) ?? [];
  return { locus: locus && locus - 1, stretch: stretch && stretch - 1 };
}

function goToLocus(locus, stretch) {
  const address = addressOf(locus, stretch);
  if (location.hash === address) {
    dispatchEvent(new HashChangeEvent('hashchange'));
  } else {
    location.hash = address;
  }
}

function locusLink(locus, text = locus.name, stretch = undefined) {
  const onclick = event => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      goToLocus(locus, stretch);
    }
  };
  return html('a', { href: addressOf(locus, stretch), onclick }, text);
}

/** Returns the elements and the viewer, if the locus has one. `taxa` are ranked by their share lost. */
async function locusContent(locus, title, taxa = []) {
  let viewer;
  const regions = locus.regions.length > 0 && regionSection(locus, locus.view && (range => viewer.showColumns(range)));
  if (locus.view) {
    const cells = readCells(locus, await unpack(`cells-${locus.index}`));
    viewer = new Viewer(locus, cells, rows => regions && regions.highlight(rows));
  }
  const facts = [
    TYPE_NAMES[locus.type],
    counted(locus.rows, 'row'),
    locus.methods
      ? counted(locus.columns, 'column')
      : `${whole(locus.kept)} of ${counted(locus.columns, 'column')} kept`,
    locus.written !== locus.kept && `${whole(locus.written)} after splitting`,
    locus.tally?.stretches > 0 && `${percent(maskedShare(locus))} masked`,
  ];
  const elements = [
    html('header', {}, html('h2', {}, title), html('span', {}, facts.filter(Boolean).join(' · '))),
    locus.warnings.map(warning => html('p', { class: 'note warning' }, warning)),
    locus.omissions.map(note),
    viewer && [viewer.element, html('p', { class: 'help' }, VIEWER_HELP)],
    locus.stretches.length > 0 && locusMasking(locus, viewer, taxa),
    locus.stationary && stationarySection(locus),
    regions && regions.element,
  ];
  return { elements, viewer };
}
