// Turns the decisions into the tables that --mask, --drop-rows and --protect take, and the command that applies them.

/** As Gleaner writes a cell: an apostrophe before a formula, and quotes round what would break the table. */
function tableCell(text, needsQuotes = /[\t\r\n"]/) {
  const cell = /^['" \t\r\n]*[=+\-@]/.test(text) ? `'${text}` : text;
  return needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

const rowCell = (locus, taxon) => tableCell(Object.hasOwn(locus.headers ?? {}, taxon) ? locus.headers[taxon] : taxon);

/** masked.tsv as the next run should have it. What the reader added has the reason `user`. */
function maskLines({ report, decisions }) {
  const line = ({ locus, taxon, start, end, kind, fate, score, residues, reason, group }) => {
    const isGleaners = kind !== 'suspect' && fate === GLEANERS_CHOICE[kind];
    const rest = !isGleaners ? ['', residues ?? '', 'user']
      : [score.toFixed(1), ...(fate === 'apart' ? [0, `apart ${group}`] : [residues, reason])];
    return [locus.name, rowCell(locus, taxon), start + 1, end, ...rest].join('\t');
  };
  const stays = ({ fate, locus, taxon }) => fate !== 'keep' && !decisions.isDropped(locus, taxon);
  return [...report.loci.flatMap(locus => decisions.marksOf(locus).filter(stays).map(line)), ...report.otherMaskLines];
}

/**
 * The files to save, each with its option. A file is named after its contents, since a browser renames a second file
 * of one name, and the command would then take the first.
 */
function tablesOf(app) {
  const ofKind = kind => app.decisions.all.filter(decision => decision.kind === kind);
  const file = (option, stem, ending, lines) => {
    const text = lines.map(line => `${line}\n`).join('');
    return { option, name: `${stem}-${fingerprint(text)}.${ending}`, text };
  };
  const dropped = ofKind('drop').map(({ locus, taxon }) => `${locus.name}\t${rowCell(locus, taxon)}`);
  const protect = ofKind('protect').map(({ taxon }) => tableCell(taxon, /[\t",;]/));
  return [
    file('--mask', 'masks', 'tsv', ['locus\trow\tstart\tend\tscore\tresidues\treason', ...maskLines(app)]),
    dropped.length > 0 && file('--drop-rows', 'drop-rows', 'tsv', ['locus\ttaxon', ...dropped]),
    protect.length > 0 && file('--protect', 'protect', 'txt', protect),
  ].filter(Boolean);
}

/** A new folder, named after the one that this page lies in: `result` gives `result-reviewed`, then `-reviewed-2`. */
function nextFolder() {
  const folder = location.pathname.split('/').at(-2).replace(/(%\w\w|[^\w.-])+/g, '_').replace(/^[.-]+/, '');
  const [, stem, round] = folder.match(/^(.*-reviewed)(?:-(\d+))?$/) ?? [];
  return stem ? `${stem}-${Number(round ?? 1) + 1}` : `${folder || 'result'}-reviewed`;
}

function instructions(app, files) {
  const save = file => saveFile(file.name, file.text, 'text/plain');
  const options = files.map(file => `${file.option} ${file.name}`).join(' ');
  const line = app.command ? `${app.command} ${options} --out ${nextFolder()}` : options;
  // An option is kept in one piece, or the line would break after its hyphens.
  const command = html('pre', { id: 'command', tabindex: 0 },
    line.split(/(--[a-z-]+)/).map((part, at) => (at % 2 ? html('span', {}, part) : part)));
  const copy = button('Copy', () => {
    getSelection().selectAllChildren(command);
    document.execCommand('copy');
  });
  files.forEach(save);
  return html('ol', { class: 'steps' },
    html('li', {}, `Move ${files.length > 1 ? 'these files' : 'this file'} from your downloads to the folder in which `
      + 'you ran Gleaner: ',
    files.map(file => [button(file.name, () => save(file), { class: 'link', title: 'Save it again' }), ' '])),
    html('li', {}, app.command
      ? 'Run this command there. It repeats your run with your decisions, and leaves this result as it is.'
      : 'This result was not made by a command. Repeat its run with these options, or the library’s for them.',
    html('div', { class: 'command' }, command, copy)));
}

function decisionWords({ kind, choice: verdict }) {
  const agrees = verdict === GLEANERS_CHOICE[kind];
  return { own: 'Mask your selection', drop: 'Drop the sequence', protect: 'Protect the taxon' }[kind]
    ?? (agrees ? `Agree: ${CHOICE_WORDS[kind][verdict]}` : verdict === 'mask' ? 'Mask' : 'Keep');
}

function decisionTable(decisions) {
  const where = one => (one.end === undefined ? '' : isWholeSequence(one) ? 'all' : columnsOf(one));
  return sortableTable('Decisions', [
    { title: 'Decision', text: true, value: decisionWords },
    { title: 'Taxon', text: true, wraps: true, value: one => one.taxon, show: one => taxonLink(one.taxon) },
    {
      title: 'Locus',
      text: true,
      wraps: true,
      value: one => one.locus?.name ?? '',
      show: one => (one.locus ? locusLink(one.locus) : 'all'),
    },
    {
      title: 'Columns',
      value: one => one.start ?? -1,
      show: one => (GLEANERS_CHOICE[one.kind] ? link(where(one), placeAddress(one)) : where(one)),
    },
    { show: one => button('Take back', () => decisions.decide([one])) },
  ], decisions.all.reverse()).element;
}

function decisionsPage(app) {
  const { decisions } = app;
  const [summary, steps, table] = [html('p', { class: 'prose' }), html('div'), html('div')];
  const save = button('Save and show the command', () => replace(steps, instructions(app, tablesOf(app))),
    { class: 'primary' });
  const clear = button('Take back all', () => decisions.decide(decisions.all));
  const page = section('decisions', 'Your decisions', {},
    summary, html('div', { class: 'toolbar' }, save, undoButton(decisions), clear), steps, table);
  return following(page, () => {
    const [changes, all] = [decisions.changes.length, decisions.all.length];
    replace(summary,
      all === 0
        ? ['You have decided nothing yet. ', link('Review the masks', reviewAddress()), ', or open a locus.']
        : `${counted(changes, 'decision changes', 'decisions change')} the result`
          + `${all > changes ? `, and ${counted(all - changes, 'agrees', 'agree')} with Gleaner` : ''}. `
          + 'No file changes until you save them and run Gleaner again.',
      !decisions.isKept && ' This browser does not keep them, so save them before you close the page.');
    clear.disabled = all === 0;
    // A command for earlier decisions would mislead.
    steps.replaceChildren();
    replace(table, all > 0 && decisionTable(decisions));
  });
}
