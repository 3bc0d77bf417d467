// The reasons of masked.tsv and suspects.tsv in words, and the evidence on a finding in a sentence.

const MASK_REASONS = {
  stretch: 'This stretch does not match the sequence’s relatives.',
  shared: 'A few related sequences have a stretch here that does not match the others.',
  row: 'The whole sequence seems to be another gene, or too little of it is correct.',
  frameshift: 'The coding DNA is out of frame here, or has an inner stop codon.',
  across: 'The whole sequence conflicts with the other loci.',
  user: 'Your table asked for this mask.',
  apart: 'The residues were kept, but are not aligned with those of the other sequences.',
};

const SUSPECT_REASONS = {
  far: 'Its branch is much longer than in the other loci, as for a paralogue or a contaminant.',
  copy: 'It is nearly identical to the sequence of a distant taxon, as after contamination.',
  swap: 'It fits another taxon’s place, and that taxon fits its place, as if the two were swapped.',
  misplaced: 'It stands with other relatives than usual, which introgression would also explain.',
  clade: 'It is one of several sequences behind a branch that the other loci lack, or have much shorter.',
  sample: 'The taxon is out of place in many loci, as a mixed sample or a hybrid is.',
};

const nameOf = text => html('b', {}, text);

const roughly = ({ shared, differing }) =>
  (differing > 0 && 100 * differing < shared ? 'under 1%' : `${Math.round((100 * differing) / shared)}%`);

function stretchEvidence({ nearest, isWhole }) {
  if (!(nearest?.inside.shared > 0)) {
    return 'No other sequence has residues here to compare it with.';
  }
  const { name, inside, outside } = nearest;
  const sites = `at ${roughly(inside)} of the ${counted(inside.shared, 'column')} where both have a residue`;
  const rest = outside.shared > 0 ? `, against ${roughly(outside)} in the rest of the locus.` : '.';
  return isWhole
    ? ['It differs from the most similar sequence, ', nameOf(name), `, ${sites}.`]
    : ['Here it differs from its nearest relative, ', nameOf(name), `, ${sites}${rest}`];
}

function suspectEvidence({ here: [near], elsewhere: [usual] }) {
  const distance = ({ here, usual: expected }) =>
    `${here.toFixed(3)} changes per site away here, where the other loci predict ${expected.toFixed(3)}`;
  return [
    usual && ['Its usual relative, ', nameOf(usual.taxon), `, is ${distance(usual)}. `],
    near && near.taxon !== usual?.taxon
      && ['Here it is nearest to ', nameOf(near.taxon),
        `, at ${near.here.toFixed(3)} instead of ${near.usual.toFixed(3)}.`],
  ];
}

/** `kin` is absent where the page lacks the letters. */
function evidenceOf({ kind, suspect, stretches, taxon }, kin) {
  const partners = [...new Set(stretches.map(stretch => stretch.taxon))].filter(other => other !== taxon);
  if (suspect) {
    const swapped = suspect.reason === 'swap' && suspect.partner;
    return [swapped ? ['It seems to be swapped with ', nameOf(swapped), '.'] : SUSPECT_REASONS[suspect.reason], ' ',
      suspectEvidence(suspect)];
  }
  return [
    kind === 'apart' && partners.length > 0
      ? `It shares this stretch with ${listed(partners)}, and is aligned only with ${partners[1] ? 'them' : 'that'}.`
      : MASK_REASONS[stretches[0].reason],
    ' ',
    kin && stretchEvidence(kin),
  ];
}

/** A line that explains each of the reasons that occur. */
const reasonHelp = (start, items, reasons) => html('p', { class: 'help' }, start,
  [...new Set(items.map(item => item.reason))].map(reason => [' ', nameOf(reason), `: ${reasons[reason]}`]));
