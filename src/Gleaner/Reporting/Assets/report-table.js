// A table that sorts by any column and shows one page at a time, however many rows it has.

const TABLE_PAGE = 15;
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/**
 * A column is { title, value(item), show(item) }, where `value` sorts and the optional `show` displays; one marked
 * `text` is aligned left, and one that `wraps` may take several lines. A number sorts its largest first, unless
 * it is marked `smallestFirst`; the column that `leads` gives the first order. A false column is skipped. Returns the
 * element, and `filter(test)` to narrow the rows.
 */
function sortableTable(name, offeredColumns, items) {
  const columns = offeredColumns.filter(Boolean);
  let sorted = items;
  let test = () => true;
  let page = 0;
  const alignment = column => (column.text ? { class: column.wraps ? 'text wraps' : 'text' } : {});
  const headers = columns.map(column =>
    html('th', { scope: 'col', ...alignment(column) }, column.value && button(column.title, () => sortBy(column))));
  const body = html('tbody');
  const status = html('span', { role: 'status' });
  const previous = button('Previous', () => show(page - 1));
  const next = button('Next', () => show(page + 1));

  function sortBy(column) {
    const header = headers[columns.indexOf(column)];
    const sign = { ascending: -1, descending: 1 }[header.getAttribute('aria-sort')]
      ?? (column.text || column.smallestFirst ? 1 : -1);
    headers.forEach(other => other.removeAttribute('aria-sort'));
    header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const compare = column.text ? NATURAL_ORDER.compare : (a, b) => a - b;
    const hasValue = item => column.value(item) !== undefined;
    sorted = items.filter(hasValue).sort((a, b) => sign * compare(column.value(a), column.value(b)))
      .concat(items.filter(item => !hasValue(item)));
    show(0);
  }

  function cell(column, item) {
    const value = column.value?.(item);
    return html('td', alignment(column), column.show?.(item) ?? (column.text ? value : whole(value)));
  }

  function show(newPage) {
    page = newPage;
    const passing = sorted.filter(test);
    const first = page * TABLE_PAGE;
    const rows = passing.slice(first, first + TABLE_PAGE);
    body.replaceChildren(...rows.map(item => html('tr', {}, columns.map(column => cell(column, item)))));
    status.textContent = rows.length > 0
      ? `${columnsOf({ start: first, end: first + rows.length })} of ${whole(passing.length)}`
      : 'None matches';
    previous.disabled = page === 0;
    next.disabled = first + rows.length === passing.length;
  }

  const leading = columns.find(column => column.leads);
  if (leading) {
    sortBy(leading);
  } else {
    show(0);
  }
  return {
    element: html('div', { class: 'table' },
      html('div', {}, html('table', { 'aria-label': name }, html('thead', {}, html('tr', {}, headers)), body)),
      items.length > TABLE_PAGE && html('footer', {}, status, previous, next)),
    filter(newTest) {
      test = newTest;
      show(0);
    },
  };
}

const maskedShare = ({ tally }) => tally.masked / Math.max(1, tally.read);

const removedShare = ({ tally }) => tally.lost / Math.max(1, tally.read);

/** What was masked and removed of taxa or of loci. The bars are to the scale of the largest. */
function lossColumns(items) {
  const largest = extent([0, ...items.map(maskedShare)])[1];
  const bar = item => [percent(maskedShare(item)), meter(maskedShare(item) / largest, { class: 'masked' })];
  return [
    { title: 'Residues', value: item => item.tally.read },
    largest > 0 && { title: 'Share masked', value: maskedShare, show: bar, leads: true },
    largest > 0 && { title: 'Masks', value: item => item.tally.stretches },
    items.some(item => item.tally.lost > item.tally.masked)
      && { title: 'Share removed', value: removedShare, show: item => percent(removedShare(item)) },
  ];
}

/** A section under its heading, with a line that explains it and a search. */
const section = (id, title, { about, search }, ...children) => html('section', { id },
  html('header', {}, html('h2', {}, title), about && html('span', {}, about), search), children);
