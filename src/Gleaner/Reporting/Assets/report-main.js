// Puts the report together, and shows the page that the address names.

/** Only the report of a run has tabs and takes decisions. A page of trimming is its overview alone. */
function addTabs({ report, decisions }) {
  const count = html('span', { class: 'count' });
  const tabs = [
    ['overview', 'Overview'],
    ['review', 'Review'],
    ['masks', 'Masks'],
    ['taxa', 'Taxa'],
    report.loci.length > 1 && ['loci', 'Loci'],
    ['decisions', ['Decisions', following(count, () => (count.textContent = decisions.changes.length || ''))]],
  ];
  fill(document.getElementById('tabs'), {},
    tabs.filter(Boolean).map(([page, title]) => link(title, `#${page}`, { 'data-page': page })));
  addEventListener('keydown', pressByKey);
}

class Pages {
  #app;
  #main;
  #overview = document.getElementById('overview');
  /** The pages that stay as the reader left them, and where each was scrolled to. */
  #kept = new Map([['overview', this.#overview]]);
  #scrolls = new Map();
  #current = this.#overview;
  #review;
  #locus;
  #turn = 0;

  constructor(app, main) {
    [this.#app, this.#main] = [app, main];
  }

  /** Whether a locus stands on the overview, as the only one does, and not on a page of its own. */
  get #isLocusOnOverview() {
    return !this.#app.decisions || this.#app.report.loci.length === 1;
  }

  async follow() {
    const address = readAddress();
    const turn = ++this.#turn;
    const { page, element } = await this.#make(address);
    // Another address may have been chosen while this page was being made.
    if (turn !== this.#turn) {
      return;
    }
    this.#show(page, element);
    if (page === 'review') {
      await this.#review.open(address);
    } else if (address.page === 'locus' && !this.#locus?.goTo(address.region) && this.#isLocusOnOverview) {
      this.#locus?.element.scrollIntoView();
    }
  }

  async #make(address) {
    const app = this.#app;
    const { page } = address;
    const lasting = { masks: masksPage, taxa: taxaPage, loci: lociSection, decisions: decisionsPage };
    if (app.decisions && page === 'review') {
      this.#review ??= new Review(app);
      this.#kept.set(page, this.#review.element);
    } else if (app.decisions && Object.hasOwn(lasting, page)) {
      this.#kept.set(page, this.#kept.get(page) ?? await lasting[page](app));
    } else if (app.decisions && page === 'taxon') {
      return { page: 'taxa', element: taxonPage(app, address.taxon) };
    } else {
      return this.#withLocus(page === 'locus' ? address.locus : undefined);
    }
    return { page, element: this.#kept.get(page) };
  }

  async #withLocus(name) {
    const { report } = this.#app;
    const overview = { page: 'overview', element: this.#overview };
    const locus = name === undefined ? this.#locus?.of ?? report.loci[0] : report.locusNamed.get(name);
    if (name !== undefined && !locus) {
      return { page: 'loci', element: section('absent', name, {}, note('This report has no locus of that name.')) };
    }
    if (!locus || (name === undefined && !this.#isLocusOnOverview)) {
      return overview;
    }
    if (locus !== this.#locus?.of || !this.#locus.element.isConnected) {
      const made = await locusPage(this.#app, locus, report.loci.length > 1 ? locus.name : 'Alignment');
      if (this.#isLocusOnOverview) {
        this.#locus?.element.remove();
        this.#overview.append(made.element);
      }
      this.#locus = { of: locus, ...made };
    }
    return this.#isLocusOnOverview ? overview : { page: 'loci', element: this.#locus.element };
  }

  #show(page, element) {
    for (const tab of document.querySelectorAll('#tabs a')) {
      tab.setAttribute('aria-current', tab.dataset.page === page && 'page');
    }
    readout.hide();
    if (element === this.#current) {
      return;
    }
    if ([...this.#kept.values()].includes(this.#current)) {
      this.#scrolls.set(this.#current, scrollY);
      this.#current.hidden = true;
    } else {
      this.#current.remove();
    }
    this.#current = Object.assign(element, { hidden: false, tabIndex: -1 });
    if (!element.isConnected) {
      this.#main.append(element);
    }
    document.body.dataset.page = page;
    element.focus({ preventScroll: true });
    scrollTo(0, this.#scrolls.get(element) ?? 0);
  }
}

async function start(main) {
  const report = new Report(parseJson(await unpack('data')));
  const command = document.querySelector('meta[name=command]')?.content;
  const identity = `gleaner ${document.getElementById('identity').value} ${fingerprint(command ?? '')}`;
  const app = { report, command, decisions: report.attention && new Decisions(report, identity) };
  if (app.decisions) {
    addTabs(app);
    fill(document.getElementById('attention'), {}, attentionParts(app));
  } else if (report.loci.length > 1) {
    document.getElementById('overview').append(lociSection(app));
  }
  const pages = new Pages(app, main);
  history.scrollRestoration = 'manual';
  addEventListener('hashchange', () => pages.follow());
  await pages.follow();
}

const main = document.querySelector('main');
start(main)
  .catch(error => {
    main.append(note(`The page could not be drawn. It needs a browser of 2023 or later. (${error.message})`));
    throw error;
  })
  .finally(() => main.removeAttribute('aria-busy'));
