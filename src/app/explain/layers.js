// The section on the layered depth image: one layer at a time, and the view with or without others.

startImageSection('layers', async data => {
  const EMPTY_COLOR = 0x202020;
  const surround = await withPictures(DATA.images.warp, 'roundBlack', 'roundWhite');
  const outline = await readPicture(DATA.images.morph.steps[0].projection);
  const layers = await Promise.all(data.layers.map(async layer => ({
    ...await withPictures(layer, 'stored'),
    own: await withPictures(layer.own, 'added', 'peeled'),
    aside: await withPictures(layer.aside, 'added', 'peeled'),
  })));
  const [slider, peel, aside] = ['step', 'peel', 'aside'].map(part => byId(`layers-${part}`));
  const total = layers.reduce((sum, layer) => sum + layer.samples, 0);

  // What some layers add, each laid over the last, on a colour for the pixels that none reaches.
  function addedUp(views, color) {
    const picture = blankPicture(views[0].added.width, views[0].added.height);
    picture.pixels.fill(color);
    for (const {added} of views)
      added.pixels.forEach((pixel, i) => { if (pixel !== NOTHING) picture.pixels[i] = pixel; });
    return picture;
  }

  // The view from the side has no frame round it, but it has the shape of the portal.
  function showView(id, picture) {
    if (aside.checked) showPicture(id, picture, i => outline.pixels[i] === NOTHING ? 0 : 255);
    else showInFrame(id, picture, surround);
  }

  const range = (first, last) => first === last ? `layer ${first} alone` : `layers ${first} to ${last}`;

  function show() {
    const number = slider.valueAsNumber, layer = layers[number - 1];
    const views = layers.map(each => aside.checked ? each.aside : each.own), view = views[number - 1];
    showPicture('layers-stored', layer.stored);
    showView('layers-added', addedUp([view], EMPTY_COLOR));
    showView('layers-picture',
      peel.checked ? view.peeled ?? addedUp(views, NOTHING) : addedUp(views.slice(0, number), NOTHING));
    byId('layers-caption').textContent = `${aside.checked ? 'The view from the side' : 'Your view'}, with ` +
      `${peel.checked ? range(number, layers.length) : range(1, number)}. Holes are magenta.`;
    byId('layers-status').textContent =
      `Layer ${number} of ${layers.length} has ${formatCount(layer.samples)} of the ${plural(total, 'sample')}. ` +
      `It adds ${plural(view.pixels, 'pixel')} to the view, and leaves ${formatCount(view.holes)} in holes.`;
    byId('layers-counts').replaceChildren(...views.map(({pixels, holes}, i) =>
      tableRow([i + 1, layers[i].samples, pixels, holes].map(formatCount))));
    byId('layers-counts').rows[number - 1].setAttribute('aria-current', 'true');
  }

  byId('layers-views').textContent = plural(data.views, 'view');
  if (!layers.length) return;
  slider.max = layers.length;
  for (const control of [slider, peel, aside]) control.addEventListener('input', show);
  show();
});
