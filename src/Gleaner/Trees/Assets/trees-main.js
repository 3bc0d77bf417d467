// Puts the page of trees together.

/** The tree with its controls. `show` turns to a clade, in the tree that has it. */
function treeSection({ trees, taxa }) {
  const isCompared = trees.some(tree => tree.cleaning !== trees[0].cleaning);
  const view = { rowHeight: 16, toScale: true, labels: true, concordance: true, marked: new Set() };
  const figure = html('div', { class: 'figure', tabindex: 0, role: 'group', 'aria-label': 'The tree' });
  const found = html('span', { class: 'found', 'aria-live': 'polite' });
  const caption = html('p', { class: 'caption' });
  const titleOf = tree => (isCompared ? `${tree.title}, ${tree.cleaning}` : tree.title);
  const choice = html('select', { 'aria-label': 'Tree', onchange: () => draw(true) },
    trees.map(tree => html('option', {}, titleOf(tree))));
  const chosen = () => trees[choice.selectedIndex];
  const drawn = changes => drawTree(chosen(), taxa, { ...view, width: figure.clientWidth - 20, ...changes });
  const switches = {};
  let turn = 0;

  function goTo(place) {
    const marks = figure.querySelectorAll('.mark');
    turn = marks.length ? place % marks.length : 0;
    if (marks.length) {
      figure.scrollTop = marks[turn].y.baseVal.value - figure.clientHeight / 3;
    }
    found.textContent = marks.length ? `${turn + 1} of ${whole(marks.length)}` : search.value.trim() && 'None found';
  }

  function draw(goesToMark = false) {
    const middle = (figure.scrollTop + figure.clientHeight / 2) / figure.scrollHeight;
    const wasAtTop = figure.scrollTop === 0;
    figure.replaceChildren(drawn());
    figure.scrollTop = wasAtTop ? 0 : middle * figure.scrollHeight - figure.clientHeight / 2;
    switches.toScale.hidden = !chosen().hasLengths;
    switches.labels.hidden = !chosen().support;
    switches.concordance.hidden = !chosen().hasConcordance;
    // The figure ends with its key, which a tall tree puts out of sight.
    caption.textContent = figure.scrollHeight > figure.clientHeight ? keyOf(chosen(), view).join(' ') : '';
    if (goesToMark) {
      goTo(0);
    }
  }

  const search = searchBox('Find a taxon', (matches, isTyped) => {
    view.marked = new Set(indices(taxa.length).filter(taxon => isTyped && matches(taxa[taxon])));
    draw(true);
  });
  search.addEventListener('keydown', ({ key }) => key === 'Enter' && goTo(turn + 1));
  const set = (name, value) => {
    view[name] = value;
    draw();
  };
  for (const [name, title] of [['toScale', 'Branch lengths'], ['labels', 'Support'], ['concordance', 'Concordance']]) {
    const box = html('input', { type: 'checkbox', checked: '', onchange: ({ target }) => set(name, target.checked) });
    switches[name] = html('span', {}, html('label', {}, box, title));
  }
  const spacing = html('input', { type: 'range', min: 0.5, max: 28, step: 0.5, value: view.rowHeight,
    oninput: ({ target }) => set('rowHeight', Number(target.value)) });

  // A figure for a paper has no marks of a search, and always has its names.
  const save = () => saveFigure(
    drawn({ marked: new Set(), rowHeight: Math.max(view.rowHeight, SMALLEST_TEXT + 2) }), titleOf(chosen()));
  const element = html('section', { id: 'tree' },
    html('div', { class: 'toolbar' }, choice, search, found, Object.values(switches),
      html('label', {}, 'Spacing', spacing), button('Save the tree as SVG', save)),
    figure, caption);
  addEventListener('resize', () => draw());

  function show(clade) {
    choice.selectedIndex = trees.findIndex(tree => tree.isMain && tree.cleaning === clade.foundWith);
    search.value = '';
    view.marked = new Set(clade.taxa);
    draw(true);
    element.scrollIntoView();
  }

  return { element, draw, show };
}

{
  const data = JSON.parse(document.getElementById('data').textContent);
  const main = document.querySelector('main');
  const tree = data.trees.length > 0 ? treeSection(data) : null;
  fill(main, {}, [
    tree?.element ?? note('There is no tree of all loci to show. The gene trees are in genes.trees.'),
    data.comparison && comparisonSection(data.comparison),
    data.comparison && tree && cladeSection(data.clades, data.taxa, tree.show),
  ]);
  tree?.draw();
  main.removeAttribute('aria-busy');
}
