// The result as the page holds it. Whatever the first screen does not need is made when it is first asked for.

const NUMBERS_OF_STRETCH = 6;
const SHEETS_KEPT = 6;

const isApart = stretch => stretch.group > 0;

class Report {
  #stretches = new Map();
  #findings = new Map();
  #allFindings;
  #sheets = new Map();
  #suspectsOfLocus;

  constructor(data) {
    Object.assign(this, data);
    this.loci.forEach((locus, index) => (locus.index = index));
    this.suspects.forEach(suspect => (suspect.locus = this.loci[suspect.locus]));
    this.locusNamed = new Map(this.loci.map(locus => [locus.name, locus]));
    this.taxonNamed = new Map(this.taxa.map(taxon => [taxon.name, taxon]));
    this.#suspectsOfLocus = grouped(this.suspects, suspect => suspect.locus);
  }

  /** A locus's lines of masked.tsv, in that order. */
  stretchesOf(locus) {
    if (!this.#stretches.has(locus)) {
      const numbers = locus.stretches ?? [];
      const stretches = [];
      for (let at = 0; at < numbers.length; at += NUMBERS_OF_STRETCH) {
        const reason = numbers[at + 5];
        stretches.push({
          locus,
          taxon: this.taxa[numbers[at]].name,
          start: numbers[at + 1],
          end: numbers[at + 2],
          residues: numbers[at + 3],
          score: numbers[at + 4] / 10,
          reason: reason < 0 ? 'apart' : this.reasons[reason],
          group: reason < 0 ? -reason : 0,
        });
      }
      this.#stretches.set(locus, stretches);
    }
    return this.#stretches.get(locus);
  }

  /**
   * What there is to decide on in a locus. The `kind` of a finding is a `mask`, stretches that were moved `apart`
   * together, or a `suspect` sequence that was kept. A mask of a whole suspect sequence has that `suspect` too.
   */
  findingsOf(locus) {
    if (!this.#findings.has(locus)) {
      const finding = (kind, { taxon, start, end, score }, size, stretches, suspect) =>
        ({ kind, locus, taxon, start, end, score, size, stretches, suspect });
      const stretches = this.stretchesOf(locus);
      const findings = stretches.filter(one => !isApart(one)).map(one => finding('mask', one, one.residues, [one]));
      for (const group of grouped(stretches.filter(isApart), one => one.group).values()) {
        findings.push(finding('apart', group[0], sumOf(group, one => one.residues), group));
      }
      for (const suspect of this.#suspectsOfLocus.get(locus) ?? []) {
        const mask = findings.find(({ kind, taxon, start, end }) =>
          kind === 'mask' && taxon === suspect.taxon && start <= suspect.start && suspect.end <= end);
        if (mask) {
          mask.suspect ??= suspect;
        } else {
          findings.push(finding('suspect', suspect, suspect.size, [], suspect));
        }
      }
      this.#findings.set(locus, findings);
    }
    return this.#findings.get(locus);
  }

  get findings() {
    return this.#allFindings ??= this.loci.flatMap(locus => this.findingsOf(locus));
  }

  /** The cells of a locus, or nothing where the page has none. */
  async sheetOf(locus) {
    if (locus.share === 'None') {
      return undefined;
    }
    const sheet = this.#sheets.get(locus) ?? this.#unpack(locus);
    this.#sheets.delete(locus);
    this.#sheets.set(locus, sheet);
    if (this.#sheets.size > SHEETS_KEPT) {
      this.#sheets.delete(this.#sheets.keys().next().value);
    }
    return sheet;
  }

  async #unpack(locus) {
    const bytes = await unpack(`locus-${locus.index}-data`);
    const lineEnd = bytes.indexOf('\n'.charCodeAt(0));
    const detail = parseJson(bytes.subarray(0, lineEnd));
    return new Sheet(locus, detail, bytes.subarray(lineEnd + 1), this.stretchesOf(locus));
  }
}
