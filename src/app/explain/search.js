// The section on the portal search: its controls, and what follows them.

startSection('search', 'search', async (data, section) => {
  const { steps, statistics } = data, last = steps.length - 1;
  const words = searchWords(data);
  const drawPlan = await searchPlan(data, words, byId('search-plan'));
  const drawPicture = await searchPicture(data, words, byId('search-picture'), byId('search-marks'));
  const slider = byId('search-step'), list = byId('search-list'), says = byId('search-says');
  let current = 0;

  function nextRoom() {
    const found = steps.findIndex((step, number) => number > current && words.tone(step) !== 'skipped');
    return found < 0 ? last : found;
  }

  // Where each button leads.
  const MOVES = {
    first: () => 0, back: () => Math.max(current - 1, 0), next: () => Math.min(current + 1, last),
    room: nextRoom, last: () => last,
  };
  const KEYS = { Home: MOVES.first, ArrowLeft: MOVES.back, ArrowRight: MOVES.next, End: MOVES.last };

  function draw() {
    const storey = drawPlan(current, byId('search-zoom').checked), { storeys, storeyOfStep } = data.plan;
    byId('search-storey').textContent =
      `${storeys > 1 ? `Storey ${storey + 1} of ${storeys}` : 'The plan'}, from above. The dot is the eye.` +
      (storey === storeyOfStep[current] ? '' : ` This step is on storey ${storeyOfStep[current] + 1}.`);
    drawPicture(current);
  }

  function goTo(number) {
    const step = steps[current = number], place = `Step ${number + 1} of ${steps.length}`;
    slider.value = number + 1;
    slider.setAttribute('aria-valuetext', place);
    list.selectedIndex = number;
    // A button that was really disabled would lose the focus.
    for (const [name, move] of Object.entries(MOVES))
      byId(`search-${name}`).setAttribute('aria-disabled', move() === number);
    says.style.setProperty('--verdict', SEARCH_PENS[words.tone(step)].color);
    says.replaceChildren(
      element('p', {}, `${place}. `, ...words.title(step), '.'),
      element('p', {}, words.why(step)),
      element('p', { className: 'quiet' }, words.figures(step, number)));
    draw();
  }

  function fillKey() {
    const entry = (name, ground, pen) => {
      const swatch = element('canvas', { width: 32, height: 18 }), context = swatch.getContext('2d');
      context.fillStyle = ground;
      context.fillRect(0, 0, swatch.width, swatch.height);
      if (pen) strokeShape(context, [[-9, 9], [41, 9], [41, -9], [-9, -9]], pen);
      return element('li', {}, swatch, name);
    };
    byId('search-key').append(
      ...Object.values(SEARCH_PENS).map(pen => entry(pen.name, '#222', pen)),
      ...Object.values(SEARCH_ROOMS).map(({ name, rgb }) => entry(name, `rgb(${rgb})`)));
  }

  function fillSums() {
    for (const [label, count, isSum] of words.sums()) {
      const sign = isSum ? '' : count < 0 ? '−' : '+';
      byId('search-sums').append(element('tr', { className: isSum ? 'sum' : '' },
        element('th', { scope: 'row' }, label), element('td', {}, sign + formatCount(Math.abs(count)))));
    }
    byId('search-rival').textContent = words.comparison();
    byId('search-counts').textContent = `The search reached ${formatCount(statistics.cells)} of ` +
      `${plural(data.cells.length, 'room')}, with ${plural(statistics.tested, 'test')} of portals.`;
  }

  fillKey();
  fillSums();
  Object.assign(byId('search-note'), { textContent: words.note(), hidden: !words.note() });
  list.append(...steps.map((step, number) => element('option', {}, `${number + 1}. `, ...words.brief(step))));
  slider.max = steps.length;
  slider.oninput = () => goTo(slider.valueAsNumber - 1);
  list.onchange = () => goTo(list.selectedIndex < 0 ? current : list.selectedIndex);
  byId('search-zoom').onchange = draw;
  for (const [name, move] of Object.entries(MOVES)) byId(`search-${name}`).onclick = () => goTo(move());
  addEventListener('resize', draw);

  // The keys also work before anything has the focus, while the steps are in sight.
  addEventListener('keydown', event => {
    const isOurs = section.contains(event.target) ||
      (event.target === document.body && says.getBoundingClientRect().bottom > 0);
    if (!isOurs || !KEYS[event.key] || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(KEYS[event.key]());
  });
  goTo(0);
});
