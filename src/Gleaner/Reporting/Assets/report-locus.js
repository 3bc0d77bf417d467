// The table of the loci, and one locus: its viewer and all that stands below it.

const TYPE_NAMES = { Dna: 'DNA', Protein: 'Protein', Standard: 'Standard', Mixed: 'Mixed' };
const SHARE_WORDS = { Whole: 'In full', Part: 'In part', Excerpt: 'A few sequences', None: 'No letters' };

const VIEWER_HELP = 'Scroll or use the arrow keys to move. Zoom with + and −, a double click, or Ctrl and the wheel.';

function lociSection({ report: { loci, omission, attention } }) {
  const share = locus => locus.kept / Math.max(1, locus.columns);
  const table = sortableTable('Loci', [
    { title: 'Locus', text: true, wraps: true, value: locus => locus.name, show: locusLink },
    { title: 'Type', text: true, value: locus => TYPE_NAMES[locus.type] },
    attention
      ? { title: 'Taxa with data', value: locus => locus.tally.rows, smallestFirst: true }
      : { title: 'Sequences', value: locus => locus.rows },
    { title: 'Columns', value: locus => locus.columns },
    ...(attention ? [
      { title: 'Columns kept', value: share, show: locus => percent(share(locus)), smallestFirst: true },
      ...lossColumns(loci),
      { title: 'Regions', value: locus => locus.regionCount },
      loci.some(locus => locus.characters > 0) && { title: 'Characters', value: locus => locus.characters },
    ] : []),
    omission && { title: 'Shown', text: true, value: locus => SHARE_WORDS[locus.share] },
  ], loci);
  const search = searchBox('Find loci by name', matches => table.filter(locus => matches(locus.name)));
  return section('loci', 'Loci', { search: loci.length > TABLE_PAGE && search }, omission && note(omission),
    table.element);
}

/** What the page had no room for. */
function omissionsOf(locus, sheet) {
  const shown = sheet && `${whole(sheet.rows.length)} of the ${counted(locus.rows, 'sequence')}`;
  const regions = sheet?.detail.regions.length ?? 0;
  const omissions = [
    {
      None: locus.columns * locus.rows > 0 && 'it lacks the letters of this locus',
      Excerpt: `it shows ${shown}: some to review, and their nearest relatives`,
      Part: `it shows ${shown}${sheet?.detail.view.hasScores ? ', under the curves of all' : ''}`,
    }[locus.share],
    regions < locus.regionCount
      && `it lists ${regions ? whole(regions) : 'none'} of the ${counted(locus.regionCount, 'region')} in regions.tsv`,
  ].filter(Boolean);
  return omissions.length > 0 && note(`To keep this page small, ${omissions.join('; and ')}.`);
}

/** Returns the element, and `goTo(columns)`, which tells whether it found that region. */
async function locusPage(app, locus, title) {
  const { report, decisions } = app;
  const sheet = await report.sheetOf(locus);
  const { viewer, bar } = sheet
    ? workbench(app, locus, sheet, { onSearch: (matches, typed) => regions?.highlight(matches, typed) })
    : {};
  const regions = sheet?.detail.regions.length > 0 ? regionSection(sheet, range => viewer.showColumns(range)) : null;
  const stretches = report.stretchesOf(locus);
  const about = [
    TYPE_NAMES[locus.type],
    counted(locus.rows, 'sequence'),
    sheet?.methods || !sheet && !decisions
      ? counted(locus.columns, 'column')
      : `${whole(locus.kept)} of ${counted(locus.columns, 'column')} kept`,
    locus.written !== locus.kept && `${whole(locus.written)} after splitting`,
    locus.tally?.masked > 0 && `${percent(maskedShare(locus))} masked`,
  ].filter(Boolean).join(' · ');
  bar?.element.append(undoButton(decisions));
  const review = decisions && report.loci.length > 1 && reviewLinks(
    locus.tally.stretches, report.suspects.filter(suspect => suspect.locus === locus), { onlyLocus: locus.name });
  const element = section('locus', title, { about, search: review },
    decisions && concernNote(report.attention.loci, locus.name),
    locus.warnings?.map(warning => html('p', { class: 'note warning' }, warning)),
    omissionsOf(locus, sheet),
    viewer && [viewer.element, bar?.element, html('p', { class: 'help' }, VIEWER_HELP,
      bar && ' Drag over letters to select them, or click a name for the whole sequence.',
      sheet.detail.view.hasScores && ' The line over the entropy is its smoothed value.')],
    stretches.length > 0 && stretchTable(stretches, 'locus'),
    sheet?.detail.stationary && stationarySection(locus, sheet.detail),
    regions?.element);
  return { element, goTo: columns => regions?.goTo(columns) };
}
