// Puts the page together: what concerns all loci where there are several, then one locus at a time.

function lociSection(loci, omission) {
  const share = locus => locus.kept / Math.max(1, locus.columns);
  const contents = ({ omissions, view }) =>
    (omissions.length === 0 ? 'In full' : view ? 'In part' : 'No viewer or plots');
  const ofTreatment = [
    { title: 'Kept', value: locus => locus.kept },
    { title: 'Share kept', value: share, show: locus => [percent(share(locus)), meter(share(locus))] },
    loci.some(locus => locus.written !== locus.kept) && { title: 'After splitting', value: locus => locus.written },
    loci.some(locus => locus.tally?.lost > 0)
      && { title: 'Residues lost', value: lostShare, show: locus => percent(lostShare(locus)) },
    { title: 'Regions', value: locus => locus.regionCount },
    { title: 'Characters', value: locus => locus.characters },
  ];
  const table = sortableTable('Loci', [
    { title: 'Locus', text: true, value: locus => locus.name, show: locus => locusLink(locus) },
    { title: 'Type', text: true, value: locus => TYPE_NAMES[locus.type] },
    loci[0].tally
      ? { title: 'Taxa with data', value: locus => locus.tally.rows }
      : { title: 'Rows', value: locus => locus.rows },
    { title: 'Columns', value: locus => locus.columns },
    ...(loci.some(locus => locus.methods) ? [] : ofTreatment),
    omission && { title: 'Shown', text: true, value: contents },
  ], loci);
  const search = searchBox('Find loci by name', matches => table.filter(locus => matches(locus.name)));
  return html('section', { id: 'loci' },
    html('header', {}, html('h2', {}, 'Loci'), loci.length > TABLE_PAGE && search),
    omission && note(omission),
    table.element);
}

/** The sections on several loci, after links to them. */
async function overview(data, loci) {
  if (!data.occupancy) {
    return lociSection(loci, data.omission);
  }
  const grid = new OccupancyGrid(data.occupancy, await unpack('tiles'), data.taxa, loci);
  const sections = [
    data.suspects.length > 0 && suspectSection(data, loci),
    taxonSection(data.taxa, loci, grid),
    data.leftOut.length > 0 && leftOutSection(data),
    maskingSection(loci, data.taxa),
    lociSection(loci, data.omission),
  ].filter(Boolean);
  const links = sections.map(section => html('a', { href: `#${section.id}` }, section.querySelector('h2').textContent));
  return [html('nav', { 'aria-label': 'Sections' }, links, html('a', { href: '#locus' }, 'Alignment')), sections];
}

/** Keeps in the section the locus that the address names, or else the first. */
async function followAddress(section, loci, content) {
  let chosen;
  async function follow() {
    const address = readAddress();
    const locus = loci[address.locus] ?? chosen?.locus ?? loci[0];
    if (locus !== chosen?.locus) {
      chosen = { locus, content: content(locus) };
    }
    const awaited = chosen;
    const made = await awaited.content;
    // Another locus may have been chosen while this one was being unpacked.
    if (awaited !== chosen) {
      return;
    }
    if (!awaited.isShown) {
      section.replaceChildren();
      fill(section, {}, made.elements);
      awaited.isShown = true;
    }
    if (loci[address.locus]) {
      section.focus({ preventScroll: true });
      section.scrollIntoView();
    }
    if (locus.stretches[address.stretch]) {
      made.viewer?.showStretch(address.stretch);
    }
  }

  addEventListener('hashchange', follow);
  await follow();
}

async function start(main) {
  const data = JSON.parse(new TextDecoder().decode(await unpack('data')));
  const loci = data.loci.map((locus, index) => ({ ...locus, index }));
  const section = html('section', { id: 'locus', tabindex: -1 });
  if (loci.length > 1) {
    fill(main, {}, [await overview(data, loci), section]);
    await followAddress(section, loci, locus => locusContent(locus, locus.name));
  } else if (loci.length === 1) {
    const renamed = data.taxa.filter(taxon => taxon.renamed > 0);
    fill(main, {}, [
      data.suspects.length > 0 && suspectSection(data, loci),
      data.leftOut.length > 0 && leftOutSection(data),
      renamed.length > 0 && taxonSection(renamed, loci),
      section,
    ]);
    await followAddress(section, loci, locus => locusContent(locus, 'Alignment', data.taxa));
  }
}

const main = document.querySelector('main');
start(main)
  .catch(error => {
    main.append(note(`The page could not be drawn. It needs a browser of 2023 or later. (${error.message})`));
    throw error;
  })
  .finally(() => main.removeAttribute('aria-busy'));
