// The review: one mask or suspect sequence at a time, at its letters, with what can be decided on it.

const REVIEW_KINDS = {
  all: ['Masks and suspect sequences', ({ kind }) => kind !== 'apart'],
  masks: ['Masks', ({ kind }) => kind === 'mask'],
  suspects: ['Suspect sequences', ({ suspect }) => suspect],
  moved: ['Stretches moved to columns of their own', ({ kind }) => kind === 'apart'],
};

// What has no score was asked for, or is certain.
const certaintyOf = ({ score }) => (score > 0 ? score : Number.MAX_VALUE);

// A suspect sequence that was kept has lost nothing, so it is never among the largest.
const REVIEW_ORDERS = {
  size: ['Largest first', (a, b) => (a.kind === 'suspect') - (b.kind === 'suspect') || b.size - a.size],
  score: ['Least certain first', (a, b) => certaintyOf(a) - certaintyOf(b)],
};

const CHOICE_WORDS = {
  mask: { mask: 'masked', keep: 'kept' },
  suspect: { mask: 'masked', keep: 'kept' },
  apart: { mask: 'masked', keep: 'left as it was aligned', apart: 'moved to columns of its own' },
};

const involves = (finding, taxon) => finding.taxon === taxon || finding.stretches.some(one => one.taxon === taxon);

const isWholeSequence = ({ start, end, locus }) => end - start === locus.columns;

class Review {
  #app;
  #choices = {};
  #list = [];
  #place = 0;
  /** The finding that is in sight, which lags behind the place while its locus is unpacked. */
  #shown;
  #bench;
  #kinds = this.#offer('What to review', 'show', REVIEW_KINDS);
  #orders = this.#offer('Order', 'order', REVIEW_ORDERS);
  #scope = html('span', { class: 'found' });
  #position = html('b', { class: 'position', role: 'status' });
  #previous = keyButton('Previous', 'P', () => this.#step(-1));
  #next = keyButton('Next', 'N', () => this.#step(1));
  #heading = html('h2');
  #evidence = html('p', { class: 'evidence' });
  #verdict = html('span', { class: 'verdict', role: 'status' });
  #buttons = {
    keep: keyButton('Keep', 'K', () => this.#decide('keep')),
    mask: keyButton('Mask', 'M', () => this.#decide('mask')),
    apart: keyButton('Own columns', 'O', () => this.#decide('apart')),
  };
  #card = html('div', { class: 'card' },
    html('div', {}, this.#heading, this.#evidence),
    html('div', { class: 'choices' }, html('span', { class: 'zoom' }, Object.values(this.#buttons)), this.#verdict));
  #message = html('div');
  #stage = html('div', { class: 'stage' });

  constructor(app) {
    this.#app = app;
    const undo = undoButton(app.decisions, address => address.startsWith('#review') && goTo(address));
    this.element = following(
      html('section', { id: 'review' },
        html('div', { class: 'toolbar' },
          html('span', { class: 'zoom' }, this.#previous, this.#position, this.#next),
          html('span', { class: 'zoom' }, this.#kinds, this.#orders), this.#scope, undo),
        this.#card, this.#message, this.#stage),
      () => this.#showVerdict());
  }

  /** Opens the finding that an address names, or else the first that is undecided. */
  async open({ locus: name, taxon, columns, show, order, onlyTaxon, onlyLocus }) {
    const { report, decisions } = this.#app;
    const locus = report.locusNamed.get(name);
    const isMeant = part => part.taxon === taxon && `${part.start + 1}-${part.end}` === columns;
    const meant = (locus ? report.findingsOf(locus) : []).filter(one => isMeant(one) || one.stretches.some(isMeant));
    const kinds = Object.hasOwn(REVIEW_KINDS, show) ? show : 'all';
    const wanted = meant.find(REVIEW_KINDS[kinds][1]) ?? meant[0];
    this.#choose({
      show: wanted && !REVIEW_KINDS[kinds][1](wanted) ? (wanted.kind === 'apart' ? 'moved' : 'all') : kinds,
      order: Object.hasOwn(REVIEW_ORDERS, order) ? order : 'size',
      onlyTaxon,
      onlyLocus,
    });
    if (name !== undefined && !this.#list.includes(wanted)) {
      this.#place = -1;
      this.#showNothing(`This report has nothing to review in columns ${columns} of ${taxon} in ${name}. `,
        locus && link('Open that locus', locusAddress(locus)));
      return;
    }
    await this.#show(wanted ? this.#list.indexOf(wanted) : this.#list.findIndex(one => !decisions.on(one)));
  }

  #choose(choices) {
    const { show, order, onlyTaxon, onlyLocus } = choices;
    if (JSON.stringify(choices) !== JSON.stringify(this.#choices)) {
      this.#choices = choices;
      this.#list = this.#app.report.findings
        .filter(one => REVIEW_KINDS[show][1](one) && (!onlyLocus || one.locus.name === onlyLocus)
          && (!onlyTaxon || involves(one, onlyTaxon)))
        .sort(REVIEW_ORDERS[order][1]);
    }
    [this.#kinds.value, this.#orders.value] = [show, order];
    replace(this.#scope, (onlyTaxon || onlyLocus)
      && [`Only ${onlyTaxon || onlyLocus} `, link('Show all', reviewAddress({ show, order }))]);
  }

  #offer(label, key, options) {
    return choice(label, Object.entries(options).map(([value, [text]]) => [value, text]), value => {
      this.#choose({ ...this.#choices, [key]: value });
      this.#show(0);
    });
  }

  #step(by) {
    return this.#show(clamp(this.#place + by, 0, this.#list.length - 1));
  }

  #decide(verdict) {
    // A key that is pressed before the next finding is in sight must not decide on it unseen.
    if (this.#shown === this.#list[this.#place]) {
      this.#app.decisions.decide([this.#shown], verdict);
      this.#step(1);
    }
  }

  #showNothing(...words) {
    this.#shown = this.#bench = undefined;
    this.#card.hidden = true;
    this.#stage.replaceChildren();
    replace(this.#message, note(words));
    this.#showPosition();
  }

  #showPosition() {
    const count = this.#list.length;
    this.#position.textContent = `${this.#shown ? whole(this.#place + 1) : '–'} of ${whole(count)}`;
    this.#previous.disabled = this.#place <= 0;
    this.#next.disabled = this.#place >= count - 1;
  }

  async #show(place) {
    const { report } = this.#app;
    const finding = this.#list[this.#place = Math.max(0, place)];
    const { show, order, ...scope } = this.#choices;
    const choices = { show: show !== 'all' && show, order: order !== 'size' && order, ...scope };
    history.replaceState(null, '', finding ? placeAddress(finding, choices) : reviewAddress(choices));
    if (!finding) {
      this.#showNothing('There is nothing of this kind to review.');
      return;
    }
    const sheet = await report.sheetOf(finding.locus);
    // The reader may have moved on while the locus was being unpacked.
    if (finding !== this.#list[this.#place]) {
      return;
    }
    const arrangement = sheet && arrange(sheet, finding);
    this.#shown = finding;
    this.#describe(finding, arrangement);
    this.#showLetters(finding, arrangement && sheet, arrangement);
    this.#showVerdict();
    this.#showPosition();
    const coming = this.#list[this.#place + 1];
    setTimeout(() => coming && report.sheetOf(coming.locus), 50);
  }

  #describe(finding, arrangement) {
    const { kind, locus, taxon, size, score } = finding;
    const facts = [
      isWholeSequence(finding) ? 'the whole sequence' : `columns ${columnsOf(finding)}`,
      kind !== 'suspect' && counted(size, 'residue'),
      score > 0 && `score ${score.toFixed(1)}`,
    ];
    this.#card.hidden = false;
    replace(this.#heading,
      taxonLink(taxon), ' in ', locusLink(locus), ' ', html('span', {}, facts.filter(Boolean).join(' · ')));
    replace(this.#evidence, evidenceOf(finding, arrangement?.kin));
    replace(this.#message, !arrangement && note('To keep this page small, it lacks the letters of this sequence. '
      + 'You can still decide on it. To see the letters, run Gleaner on this locus alone.'));
  }

  #showLetters({ locus, taxon }, sheet, arrangement) {
    if (this.#bench?.locus !== locus || this.#bench.sheet !== sheet) {
      this.#bench = { locus, sheet, ...workbench(this.#app, locus, sheet, { isBrief: true }) };
      replace(this.#stage, this.#bench.viewer?.element,
        fill(this.#bench.bar.element, {}, [sheet && html('span', { class: 'hint' }, 'Drag over letters to select.')]));
    }
    this.#bench.bar.preset(taxon);
    this.#bench.viewer?.review(arrangement);
  }

  #showVerdict() {
    const finding = this.#shown;
    if (!finding) {
      return;
    }
    const { decisions } = this.#app;
    const { kind, locus, taxon } = finding;
    const [decided, words] = [decisions.on(finding), CHOICE_WORDS[kind]];
    const overruled = decisions.isDropped(locus, taxon) ? 'You dropped this sequence.'
      : decisions.isProtected(taxon) && 'The taxon is protected, so this is kept.';
    for (const [verdict, one] of Object.entries(this.#buttons)) {
      one.setAttribute('aria-pressed', verdict === decided);
      Object.assign(one, { hidden: !words[verdict], disabled: Boolean(overruled) });
    }
    this.#verdict.textContent = overruled || `Gleaner: ${words[GLEANERS_CHOICE[kind]]}.`
      + (decided === GLEANERS_CHOICE[kind] ? ' You agree.' : decided ? ` You: ${words[decided]}.` : '');
    if (decided && finding === this.#list.at(-1)) {
      this.#verdict.append(html('br'), 'That was the last. ', link('Save your decisions', '#decisions'));
    }
  }
}
