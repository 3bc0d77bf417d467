// Addresses. They hold names and columns, never numbers in a list, so a bookmark outlives a run with other loci.

/** As in `#review&locus=its&taxon=Aus_alba&columns=11-40`: the first word is the page, and may have a value. */
const addressOf = parts => `#${Object.entries(parts).filter(([, value]) => value || value === '')
  .map(([key, value]) => (value === '' ? key : `${key}=${encodeURIComponent(value)}`)).join('&')}`;

function readAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  return { ...Object.fromEntries(parts), page: parts.keys().next().value ?? 'overview' };
}

function goTo(address) {
  if (location.hash === address) {
    dispatchEvent(new HashChangeEvent('hashchange'));
  } else {
    location.hash = address;
  }
}

function link(text, address, attributes = {}) {
  const onclick = event => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      goTo(address);
    }
  };
  return html('a', { href: address, onclick, ...attributes }, text);
}

const locusAddress = (locus, region) => addressOf({ locus: locus.name, region });

const locusLink = locus => link(locus.name, locusAddress(locus));

const taxonLink = name => link(name, addressOf({ taxon: name }));

const reviewAddress = (choices = {}) => addressOf({ review: '', ...choices });

/** Of a stretch, a suspect sequence, or anything else that has a locus, a taxon and columns. */
const placeAddress = ({ locus, taxon, start, end }, choices = {}) =>
  reviewAddress({ locus: locus.name, taxon, columns: `${start + 1}-${end}`, ...choices });
