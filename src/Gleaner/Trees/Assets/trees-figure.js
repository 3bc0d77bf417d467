// Draws a rooted tree as an SVG that needs no style sheet, so that the saved file looks as the page does.

const FIGURE_FONT = 'Helvetica, Arial, sans-serif';
const DISPUTED = '#d55e00';
const FOUND = '#ffe680';
const SMALLEST_TEXT = 6;

const ruler = document.createElement('canvas').getContext('2d');

function widthOf(text, size) {
  ruler.font = `${size}px ${FIGURE_FONT}`;
  return ruler.measureText(text).width;
}

const rounded = value => Math.round(value * 10) / 10;

// XML has no way to write the control characters.
const writable = text => text.replace(/[\u0000-\u001f\ufffe\uffff]/g, ' ');

const words = (x, y, text, attributes = {}) =>
  svg('text', { x: rounded(x), y: rounded(y), ...attributes }, writable(text));

/** The nodes of a tree, each after its children, with its row and its place from the root (0) to the last tip (1). */
function layOut(tree, isToScale) {
  const open = [];
  let rows = 0;
  const nodes = tree.nodes.map(([count, label, length, absentWith]) => {
    const children = open.splice(open.length - count);
    const node = { children, label, length: Math.max(0, length ?? 0), absentWith, isTip: count === 0 };
    node.row = node.isTip ? rows++ : (children[0].row + children.at(-1).row) / 2;
    node.height = children.reduce((most, child) => Math.max(most, child.height + 1), 0);
    open.push(node);
    return node;
  });
  const root = nodes.at(-1);
  root.depth = 0;
  for (const node of [...nodes].reverse()) {
    node.children.forEach(child => Object.assign(child, { parent: node, depth: node.depth + child.length }));
  }
  const deepest = nodes.reduce((most, node) => Math.max(most, node.depth), 0);
  const hasScale = isToScale && deepest > 0;
  nodes.forEach(node => (node.place = hasScale ? node.depth / deepest : 1 - node.height / root.height));
  return { nodes, rows, deepest: hasScale ? deepest : 0 };
}

function labelOf(node, withConcordance) {
  const parts = node.label.split('/').slice(0, withConcordance ? 3 : 1);
  const first = parts[0].includes('.') && parts[0] <= 1 ? Number(Number(parts[0]).toFixed(2)) : parts[0];
  return [first, ...parts.slice(1).map(part => (part === 'NA' ? '–' : Math.round(part)))].join('/');
}

function scaleBar(deepest, left, span, y) {
  const power = 10 ** Math.floor(Math.log10(deepest / 4));
  const length = power * [5, 2, 1].find(step => step * power <= deepest / 4 || step === 1);
  const right = left + (span * length) / deepest;
  return [
    svg('path', { d: `M${left} ${y}H${rounded(right)}`, stroke: INK }),
    words(right + 6, y + 4, `${brief(length)} substitutions per site`, { 'font-size': 11 }),
  ];
}

/** What the figure shows, in lines. */
function keyOf(tree, view) {
  const labels = [tree.support, ...(view.concordance && tree.hasConcordance ? ['gene', 'site concordance (%)'] : [])];
  return [
    `Rooted ${tree.root}. Branches without evidence are collapsed.`,
    view.labels && tree.support && `At each branch: ${labels.join(' / ')}.`,
    tree.nodes.some(node => node[3]) && 'A thick orange branch is absent under another cleaning.',
  ].filter(Boolean);
}

/** `view` has the width, the height of a row, what to show, and the set of the taxa to mark. */
function drawTree(tree, taxa, view) {
  const { nodes, rows, deepest } = layOut(tree, view.toScale && tree.hasLengths);
  const size = Math.min(13, view.rowHeight - 2);
  const hasText = size >= SMALLEST_TEXT;
  const tips = nodes.filter(node => node.isTip);
  const nameOf = tip => taxa[tip.label];
  const names = hasText ? tips.reduce((most, tip) => Math.max(most, widthOf(nameOf(tip), size)), 0) : 20;
  const left = view.labels ? 56 : 12;
  const span = Math.max(320, view.width - left - names - 16);
  const x = node => rounded(left + span * node.place);
  const y = node => rounded(14 + view.rowHeight * (node.row + 0.5));
  const stem = node => `M${x(node.parent)} ${y(node)}H${x(node)}`;
  const branches = nodes.filter(node => node.parent);
  const inner = nodes.filter(node => !node.isTip);
  const lines = branches.map(stem).join('')
    + inner.map(node => `M${x(node)} ${y(node.children[0])}V${y(node.children.at(-1))}`).join('');

  // The two branches at the root are one, which is labelled once.
  const root = nodes.at(-1);
  const twin = root.children.length === 2 && !root.children[0].isTip ? root.children[0] : null;
  const labelled = view.labels && hasText ? inner.filter(node => node.label && node !== twin) : [];
  const bottom = 34 + view.rowHeight * rows;
  const key = keyOf(tree, view);
  const keyTop = bottom + (deepest ? 24 : 4);
  const [width, height] = [Math.ceil(left + span + names + 16), Math.ceil(keyTop + 15 * key.length)];
  const mark = tip => svg('rect', {
    class: 'mark', x: x(tip) + 2, y: y(tip) - Math.max(1.5, view.rowHeight / 2), height: Math.max(3, view.rowHeight),
    width: rounded(hasText ? widthOf(nameOf(tip), size) + 5 : 20), fill: hasText ? FOUND : BLUE,
  });
  const disputed = node => svg('path', { class: 'disputed', d: stem(node), stroke: DISPUTED, 'stroke-width': 3.5,
    'stroke-linecap': 'round' }, svg('title', {}, `Absent with ${node.absentWith}`));
  return svg('svg', { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': FIGURE_FONT, fill: INK },
    svg('title', {}, `${tree.title} (${tree.cleaning})`),
    svg('rect', { width, height, fill: '#fff' }),
    tips.filter(tip => view.marked.has(tip.label)).map(mark),
    svg('path', { d: lines, fill: 'none', stroke: INK, 'stroke-width': hasText ? 1.1 : 0.6,
      'stroke-linecap': 'square' }),
    branches.filter(node => node.absentWith).map(disputed),
    svg('g', { class: 'tips', 'font-size': size },
      hasText && tips.map(tip => words(x(tip) + 4, y(tip) + 0.35 * size, nameOf(tip)))),
    svg('g', { class: 'support', 'font-size': 0.75 * size, 'text-anchor': 'end', fill: BLUE },
      labelled.map(node => words(x(node) - 2, y(node) - 3, labelOf(node, view.concordance)))),
    deepest > 0 && scaleBar(deepest, left, span, bottom),
    key.map((line, index) => words(left, keyTop + 4 + 15 * index, line, { 'font-size': 11, fill: MUTED })));
}

function saveFigure(figure, name) {
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(figure)}\n`;
  saveFile(`${name.toLowerCase().replace(/\W+/g, '-')}.svg`, text, 'image/svg+xml');
}
