// Draws the steps of a trace, and the values of the chosen one on the code. All text goes through text nodes.
'use strict';

/**
 * @typedef {object} Step
 * @property {string} kind
 * @property {number} depth
 * @property {string} text
 * @property {string} [outcome]
 * @property {number | null} [file]
 * @property {number} [line]
 * @property {[number, number] | null} [range]
 */

/** @type {{ files: { path: string, text: string }[], steps: Step[] }} */
const { files, steps } = JSON.parse(byId('data').textContent ?? '');
const tree = byId('steps');
const code = byId('code');

const OPEN_DEPTH = 3;
const DEEPEST_INDENTATION = 30;
const MOST_VALUES_IN_A_LINE = 6;

/** For each step, the one around it, or -1. */
const parents = steps.map(() => -1);
const rows = steps.map(drawStep);
let chosen = -1;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(string | Node)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {Step} step
 * @param {number} index
 */
function drawStep(step, index) {
  let parent = index - 1;
  while (parent >= 0 && steps[parent].depth >= step.depth) parent = parents[parent];
  parents[index] = parent;

  const toggle = element('span', 'toggle');
  const row = element('div', `step ${step.kind}`, toggle, step.text);
  row.id = `step-${index}`;
  row.style.paddingLeft = `${8 + 16 * Math.min(step.depth, DEEPEST_INDENTATION)}px`;
  row.setAttribute('role', 'treeitem');
  row.setAttribute('aria-level', String(step.depth + 1));
  if (steps[index + 1]?.depth > step.depth) row.setAttribute('aria-expanded', String(step.depth < OPEN_DEPTH));
  row.addEventListener('click', (event) => {
    if (event.target === toggle || chosen === index) setOpen(index, !isOpen(index));
    choose(index);
  });
  tree.append(row);
  return row;
}

/** @param {number} index */
function isOpen(index) {
  return rows[index].getAttribute('aria-expanded') === 'true';
}

/**
 * @param {number} index
 * @param {boolean} open
 */
function setOpen(index, open) {
  if (rows[index].hasAttribute('aria-expanded')) rows[index].setAttribute('aria-expanded', String(open));
  hideClosed();
}

function hideClosed() {
  parents.forEach((parent, index) => {
    rows[index].hidden = parent >= 0 && (rows[parent].hidden || !isOpen(parent));
  });
}

/** @param {number} index */
function choose(index) {
  rows[chosen]?.removeAttribute('aria-selected');
  chosen = index;
  for (let outer = parents[index]; outer >= 0; outer = parents[outer]) rows[outer].setAttribute('aria-expanded', 'true');
  hideClosed();
  rows[index].setAttribute('aria-selected', 'true');
  tree.setAttribute('aria-activedescendant', rows[index].id);
  rows[index].scrollIntoView({ block: 'nearest' });
  drawCode(index);
}

/**
 * A step with others in it shows their values. Any other shows those of the steps beside it, up to its own.
 *
 * @param {number} index
 */
function drawCode(index) {
  const inner = steps.filter((_, other) => parents[other] === index);
  const shown = inner.length > 0 ? inner : steps.filter((_, other) => parents[other] === parents[index] && other < index);
  if (steps[index].kind !== 'title') shown.push(steps[index]);
  const used = new Set(shown.map((step) => step.file));
  code.replaceChildren();
  files.forEach(({ path, text }, file) => {
    if (!used.has(file)) return;
    const own = shown.filter((step) => step.file === file);
    code.append(element('h2', '', path), drawSource(text, own, steps[index].file === file ? steps[index] : undefined));
  });
  const target = inner.length > 0 ? code.querySelector('.value:not(.own)') : code.querySelector('.own');
  (target ?? code.querySelector('mark'))?.scrollIntoView({ block: 'center' });
}

/**
 * @param {string} text
 * @param {Step[]} shown
 * @param {Step | undefined} marked
 */
function drawSource(text, shown, marked) {
  const byLine = Map.groupBy(shown, (step) => step.line);
  const table = element('table', 'source');
  let start = 0;
  text.split(/(?<=\r\n|\r(?!\n)|\n)/).forEach((whole, index) => {
    const line = whole.trimEnd();
    const [from, to] = marked?.range ?? (marked?.line === index + 1 ? [start, start + line.length] : [0, 0]);
    const [before, within, after] = cut(line, from - start, to - start);
    const values = (byLine.get(index + 1) ?? []).slice(-MOST_VALUES_IN_A_LINE);
    const source = element('code', '', before, within && element('mark', '', within), after);
    const cell = element('td', 'code', source, ...values.map((step) => drawValue(step, step === marked)));
    table.append(element('tr', '', element('td', 'number', String(index + 1)), cell));
    start += whole.length;
  });
  return table;
}

/**
 * @param {string} line
 * @param {number} from
 * @param {number} to
 */
function cut(line, from, to) {
  const [start, end] = [Math.max(from, 0), Math.max(to, 0)];
  return [line.slice(0, start), line.slice(start, end), line.slice(end)];
}

/**
 * @param {Step} step
 * @param {boolean} isChosen
 */
function drawValue(step, isChosen) {
  let text = step.text;
  if (step.kind === 'row' || (step.kind === 'branch' && !step.outcome)) text = 'taken';
  else if (step.kind === 'call' && step.outcome) text = `${step.text.split(/[(→]/)[0].trim()} → ${step.outcome}`;
  return element('span', `value ${step.kind}${isChosen ? ' own' : ''}`, text);
}

tree.addEventListener('keydown', (event) => {
  const visible = rows.flatMap((row, index) => (row.hidden ? [] : [index]));
  const position = visible.indexOf(chosen);
  if (event.key === 'ArrowDown') choose(visible[position + 1] ?? chosen);
  else if (event.key === 'ArrowUp') choose(visible[position - 1] ?? chosen);
  else if (event.key === 'ArrowRight') setOpen(chosen, true);
  else if (event.key === 'ArrowLeft' && isOpen(chosen)) setOpen(chosen, false);
  else if (event.key === 'ArrowLeft') choose(Math.max(parents[chosen], 0));
  else return;
  event.preventDefault();
});

if (steps.length > 0) {
  // The last failure is the one that ended the computation, if any did.
  const failure = steps.findLastIndex((step) => step.kind === 'failure');
  choose(Math.max(failure, 0));
  tree.focus();
}
