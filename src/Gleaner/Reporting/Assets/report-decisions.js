// The reader's decisions: a list of steps that the browser keeps for this result alone.

/** What Gleaner did with each kind of finding. The reader's own kinds are `own`, `drop` and `protect`. */
const GLEANERS_CHOICE = { mask: 'mask', apart: 'apart', suspect: 'keep' };

/** Calls `update` now, and after each decision for as long as the element is in the page. */
function following(element, update) {
  update();
  return fill(element, { 'data-follows': '', ondecided: update }, []);
}

/** Six hexadecimal digits that tell texts apart (FNV-1a). */
function fingerprint(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return (hash >>> 8).toString(16).padStart(6, '0');
}

/**
 * A decision is a subject, which has a `kind` and some of `locus`, `taxon`, `start` and `end`, with a `choice`. One
 * without a choice takes the earlier one back.
 */
class Decisions {
  #report;
  #storeName;
  #steps = [];
  #current = new Map();
  /** False once the browser has refused to keep them. */
  isKept = true;

  constructor(report, storeName) {
    this.#report = report;
    this.#storeName = storeName;
    this.#load();
    // The same report may be open in another tab.
    addEventListener('storage', ({ key }) => key === storeName && this.#load());
  }

  get all() {
    return [...this.#current.values()];
  }

  /** Those that do more than agree with Gleaner. */
  get changes() {
    return this.all.filter(({ kind, choice }) => choice !== GLEANERS_CHOICE[kind]);
  }

  get canUndo() {
    return this.#steps.length > 0;
  }

  on(subject) {
    return this.#current.size > 0 ? this.#current.get(Decisions.#keyOf(subject))?.choice : undefined;
  }

  isProtected(taxon) {
    return Boolean(this.#report.taxonNamed.get(taxon).isProtected || this.on({ kind: 'protect', taxon }));
  }

  isDropped(locus, taxon) {
    return Boolean(this.on({ kind: 'drop', locus, taxon }));
  }

  /** What the next run will do with one taxon's part of a finding: `mask`, `keep` or `apart`. */
  fateOf(finding, taxon = finding.taxon) {
    return this.isProtected(taxon) ? 'keep' : this.on(finding) ?? GLEANERS_CHOICE[finding.kind];
  }

  /** Every stretch of a locus with its `fate`: Gleaner's, the suspect sequences, and the reader's own. */
  marksOf(locus) {
    const ofFinding = finding => (finding.kind === 'suspect' ? [finding.suspect] : finding.stretches)
      .map(part => ({ ...part, kind: finding.kind, fate: this.fateOf(finding, part.taxon) }));
    const own = this.all.filter(one => one.kind === 'own' && one.locus === locus && !this.isProtected(one.taxon));
    return [
      ...this.#report.findingsOf(locus).flatMap(ofFinding),
      ...own.map(one => ({ ...one, reason: 'user', fate: 'mask' })),
    ];
  }

  /** Takes one step, which one undo takes back. */
  decide(subjects, choice) {
    const decisions = subjects.map(({ kind, locus, taxon, start, end }) =>
      ({ kind, locus: locus?.name, taxon, start, end, choice }));
    this.#steps.push({ decisions, address: location.hash });
    this.#save();
  }

  /** Returns the address at which the step was taken. */
  undo() {
    const address = this.#steps.pop()?.address;
    this.#save();
    return address;
  }

  static #keyOf({ kind, locus, taxon, start, end }) {
    return `${kind} ${locus?.name} ${start} ${end} ${taxon}`;
  }

  #load() {
    try {
      this.#steps = JSON.parse(localStorage.getItem(this.#storeName)) ?? [];
    } catch {
      this.isKept = false;
    }
    this.#replay();
  }

  #save() {
    try {
      localStorage.setItem(this.#storeName, JSON.stringify(this.#steps));
    } catch {
      this.isKept = false;
    }
    this.#replay();
  }

  #replay() {
    this.#current.clear();
    for (const stored of this.#steps.flatMap(step => step.decisions)) {
      const decision = { ...stored, locus: this.#report.locusNamed.get(stored.locus) };
      this.#current.delete(Decisions.#keyOf(decision));
      if (decision.choice) {
        this.#current.set(Decisions.#keyOf(decision), decision);
      }
    }
    document.querySelectorAll('[data-follows]').forEach(element => element.dispatchEvent(new Event('decided')));
  }
}
