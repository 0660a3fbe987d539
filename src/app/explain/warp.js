// The section on warping. It replays the renderer's list of samples and of the squares that they
// paint. A position counts the samples painted; one more after the last fills the holes.

startImageSection('warp', async data => {
  const KEY_STEPS = 100, PLAY_STEPS = 240, PLAY_MILLISECONDS = 40;
  const STILL_STEPS = 8, PAUSE_MILLISECONDS = 1500;
  const WAITING_OPACITY = 90, DARKEST_GREY = 24, FAULT_COLOR = 0xffff00;
  // Samples are of two surfaces if their disparities, of 255, differ by both of these.
  const APART_LEVELS = 2, APART_SHARE = 0.05;

  // The inverse of write_fact() in warp.c.
  function unpack(pairs, count) {
    const values = new Int32Array(count);
    for (let i = 0, at = 0, value = 0; i < pairs.length; i += 2)
      for (let times = pairs[i + 1]; times > 0; times--) values[at++] = value += pairs[i];
    return values;
  }

  async function readReference(packed) {
    const reference = await withPictures(packed, 'colors', 'disparities');
    for (const fact of ['columns', 'rows', 'lefts', 'tops', 'sizes'])
      reference[fact] = unpack(packed[fact], packed.count);
    reference.places = reference.rows.map((row, i) => row * reference.colors.width + reference.columns[i]);
    // The greys are spread, so that small differences show.
    const {pixels} = reference.disparities, levels = pixels.filter(pixel => pixel !== NOTHING);
    const least = levels.reduce((a, b) => Math.min(a, b & 255), 255);
    const range = levels.reduce((a, b) => Math.max(a, (b & 255) - least), 1);
    reference.greys = {...reference.disparities, pixels: pixels.map(pixel => pixel === NOTHING ? pixel :
      0x010101 * Math.round(DARKEST_GREY + (255 - DARKEST_GREY) * Math.sqrt(((pixel & 255) - least) / range)))};
    return reference;
  }

  const surround = await withPictures(data, 'filling', 'roundBlack', 'roundWhite');
  const references = await Promise.all(data.references.map(readReference));
  const total = references.reduce((sum, reference) => sum + reference.count, 0);
  const {width, height} = data.rect, wrongOrder = byId('warp-wrong');

  // The wrong order reads each image's list backward.
  const sampleAt = (reference, turn, isWrong) => isWrong ? reference.count - 1 - turn : turn;

  // Paints the first samples, each with its pixel in one of the references' pictures.
  function paint(count, isWrong, source) {
    const picture = blankPicture(width, height);
    for (const reference of references)
      for (let turn = 0; turn < reference.count && count > 0; turn++, count--) {
        const i = sampleAt(reference, turn, isWrong), pixel = reference[source].pixels[reference.places[i]];
        const left = reference.lefts[i], top = reference.tops[i], size = reference.sizes[i];
        for (let y = Math.max(top, 0); y < Math.min(top + size, height); y++)
          for (let x = Math.max(left, 0); x < Math.min(left + size, width); x++)
            if (!data.isCross || x === left + 1 || y === top + 1) picture.pixels[y * width + x] = pixel;
      }
    return picture;
  }

  function fillHoles({pixels}) {
    pixels.forEach((pixel, i) => { if (pixel === NOTHING) pixels[i] = surround.filling.pixels[i]; });
    return `${data.holes ? 'Each hole takes the farther of the colours to its left and right.' :
      'There is no hole to fill.'} This is the renderer’s picture.`;
  }

  function markFaults({pixels}) {
    const [right, wrong] = [false, true].map(isWrong => paint(total, isWrong, 'disparities').pixels);
    let faults = 0;
    right.forEach((pixel, i) => {
      const near = pixel & 255, far = wrong[i] & 255, at = placeInFrame(i, data.rect);
      const isCovered = surround.roundBlack.pixels[at] === surround.roundWhite.pixels[at];
      if (isCovered || near - far <= Math.max(APART_LEVELS, APART_SHARE * near)) return;
      pixels[i] = FAULT_COLOR;
      faults++;
    });
    return faults ? `Yellow marks the ${plural(faults, 'pixel')} where something far covers something near.` :
      'From here no surface slides over another, so the order does no harm. Try a camera to one side.';
  }

  function markSheets(marks, {sheets, epipole: [across, down, w], colors}, isWrong) {
    for (const {rect, leftward, upward} of sheets) {
      marks.line(`M${rect.x} ${rect.y}h${rect.width}v${rect.height}h${-rect.width}Z`);
      const reach = Math.min(1.2 * marks.unit, rect.width / 3, rect.height / 3);
      const x = leftward === isWrong ? reach : -reach, y = upward === isWrong ? reach : -reach;
      marks.line(`M${rect.x + rect.width / 2 - x} ${rect.y + rect.height / 2 - y}l${2 * x} ${2 * y}` +
        `m${-0.7 * x} 0h${0.7 * x}v${-0.7 * y}`);
    }
    if (!w) return 'Its epipole is at infinity.';
    const x = across / w + 0.5, y = down / w + 0.5;
    const isInside = x >= 0 && x <= colors.width && y >= 0 && y <= colors.height;
    if (isInside) marks.ring(x, y);
    const pointer = x < 0 ? '←' : x > colors.width ? '→' : y < 0 ? '↑' : '↓';
    marks.label(x, y - 1.2 * marks.unit, isInside ? 'epipole' : `epipole ${pointer}`);
    return `Your eye is ${w > 0 ? 'in front of' : 'behind'} its viewpoint, so the right order runs ` +
      `${w > 0 ? 'toward' : 'away from'} the epipole${isInside ? '' : ', which lies outside'}.`;
  }

  // Shows the image that holds the last sample painted. Returns words about that sample.
  function showReference(count, isWrong) {
    let number = 0;
    while (count > references[number].count) count -= references[number++].count;
    const reference = references[number], {colors} = reference;
    const opacity = colors.pixels.map(pixel => pixel === NOTHING ? 0 : WAITING_OPACITY);
    for (let turn = 0; turn < count; turn++) opacity[reference.places[sampleAt(reference, turn, isWrong)]] = 255;
    showPicture('warp-colors', colors, i => opacity[i]);
    showPicture('warp-disparities', reference.greys);
    const [sheets, source] = ['warp-sheets', 'warp-source'].map(id => marksOver(id, colors));
    const target = marksOver('warp-target', DATA.images.crop);
    const clipped = reference.stored - reference.count;
    byId('warp-reference').textContent = (references.length === 1 ? 'The reference image' :
      number ? 'The nearest reference image comes last' : 'The second nearest reference image comes first') +
      `. It has ${plural(reference.sheets.length, 'sheet')}. ${markSheets(sheets, reference, isWrong)}` +
      (clipped ? ` ${plural(clipped, 'sample')} cannot be seen, and are skipped.` : '');
    if (!count) return '';

    const i = sampleAt(reference, count - 1, isWrong), size = reference.sizes[i];
    const left = reference.lefts[i], top = reference.tops[i];
    const lands = size > 0 && left + size > 0 && left < width && top + size > 0 && top < height;
    for (const marks of [sheets, source]) marks.ring(reference.columns[i] + 0.5, reference.rows[i] + 0.5, 'cursor');
    if (lands) target.ring(data.rect.x + left + size / 2, data.rect.y + top + size / 2, 'cursor');
    const disparity = (reference.disparities.pixels[reference.places[i]] & 255) / 255;
    return `It comes from (${reference.columns[i]}, ${reference.rows[i]}), has a disparity of ` +
      `${disparity.toFixed(2)}, and ` + (lands ? `paints ${data.isCross ? 'a cross in ' : ''}${size} × ${size} ` +
      `pixels at (${data.rect.x + left}, ${data.rect.y + top}).` : 'misses the portal.');
  }

  function show(position) {
    const isWrong = wrongOrder.checked, count = Math.min(position, total);
    const picture = paint(count, isWrong, 'colors'), aboutSample = showReference(count, isWrong);
    const status = position > total ? (isWrong ? markFaults : fillHoles)(picture) :
      position === total ? `All ${formatCount(total)} samples are painted. The holes, which no image saw, ` +
        `have ${plural(data.holes, 'pixel')}. One more step ${isWrong ? 'marks the faults' : 'fills them'}.` :
      `Sample ${formatCount(position)} of ${formatCount(total)}. ${aboutSample}`;
    showInFrame('warp-picture', picture, surround);
    return status;
  }

  // No move jumps over the picture with its holes.
  function moved(position, by) {
    if (by > 0) return position < total ? Math.min(position + by, total) : total + 1;
    return position > total ? total : position + by;
  }

  const stopAt = makePlayer('warp', total + 1, show, position => ({
    position: moved(position, Math.ceil(total / (prefersStillness() ? STILL_STEPS : PLAY_STEPS)) || 1),
    milliseconds: prefersStillness() || position === total ? PAUSE_MILLISECONDS : PLAY_MILLISECONDS,
  }));
  const slider = byId('warp-step');
  slider.addEventListener('keydown', event => {
    const way = {ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1}[event.key];
    if (!way || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    stopAt(moved(slider.valueAsNumber, way * (event.shiftKey ? 1 : Math.ceil(total / KEY_STEPS) || 1)));
  });
  wrongOrder.addEventListener('change', () => stopAt(slider.valueAsNumber));
  stopAt(Math.floor(references[0].count * 2 / 3));
});
