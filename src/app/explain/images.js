// What the sections on images at portals share. A picture here is {width, height, pixels}, with
// each pixel as 0xRRGGBB. The scripts only show what the renderer worked out.

const NOTHING = DATA.images.nothing; // the pixel that has no sample
const CHANNEL_SHIFTS = [16, 8, 0];

const blankPicture = (width, height) =>
  ({width, height, pixels: new Int32Array(width * height).fill(NOTHING)});

async function readPicture(uri) {
  const image = await loadPicture(uri), {width, height} = image;
  const context = element('canvas', {width, height}).getContext('2d');
  context.drawImage(image, 0, 0);
  const bytes = context.getImageData(0, 0, width, height).data;
  const pixels = new Int32Array(width * height)
    .map((_, i) => bytes[4 * i] << 16 | bytes[4 * i + 1] << 8 | bytes[4 * i + 2]);
  return {width, height, pixels};
}

// A copy of an object, with those of these pictures read that it has.
async function withPictures(object, ...wanted) {
  const keys = wanted.filter(key => key in object);
  const pictures = await Promise.all(keys.map(key => readPicture(object[key])));
  return {...object, ...Object.fromEntries(keys.map((key, i) => [key, pictures[i]]))};
}

// `opacity` takes a pixel's number, and gives 0 to 255. By default, what has no sample is clear.
function showPicture(id, {width, height, pixels}, opacity = i => pixels[i] === NOTHING ? 0 : 255) {
  const image = new ImageData(width, height), bytes = image.data;
  for (let i = 0; i < pixels.length; i++) {
    for (let channel = 0; channel < 3; channel++)
      bytes[4 * i + channel] = pixels[i] >> CHANNEL_SHIFTS[channel] & 255;
    bytes[4 * i + 3] = opacity(i);
  }
  Object.assign(byId(id), {width, height}).getContext('2d').putImageData(image, 0, 0);
}

// The number, in the frame's crop, of a pixel of the portal's picture.
function placeInFrame(i, rect) {
  const {crop} = DATA.images;
  return (rect.y - crop.y + Math.floor(i / rect.width)) * crop.width + rect.x - crop.x + i % rect.width;
}

// Sets a picture of the portal into the frame, behind whatever covers or tints it there.
// `surround` has the frame as drawn round a black portal and round a white one.
function showInFrame(id, picture, {rect, roundBlack, roundWhite}) {
  const pixels = roundBlack.pixels.slice();
  picture.pixels.forEach((color, i) => {
    const at = placeInFrame(i, rect), black = pixels[at], white = roundWhite.pixels[at];
    pixels[at] = 0;
    for (const shift of CHANNEL_SHIFTS) {
      const least = black >> shift & 255, most = white >> shift & 255;
      pixels[at] |= Math.round(least + (most - least) * (color >> shift & 255) / 255) << shift;
    }
  });
  showPicture(id, {...roundBlack, pixels}, () => 255);
}

// ---- Marks over pictures ----

function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

// Clears the marks over a picture of this rectangle, and returns the tools to make new ones.
function marksOver(id, {x = 0, y = 0, width, height}) {
  const LINES_OF_TEXT = 24;
  const svg = byId(id), unit = Math.max(width, height) / LINES_OF_TEXT;
  const within = (value, least, size, margin) =>
    Math.min(Math.max(value, least + margin), least + size - margin);
  svg.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
  svg.replaceChildren();
  const line = (d, kind = '') =>
    svg.append(shape('path', {d, class: 'halo'}), shape('path', {d, class: kind}));
  return {
    unit, line,
    ring: (left, top, kind) => line(`M${left - unit / 2} ${top}` +
      `a${unit / 2} ${unit / 2} 0 0 0 ${unit} 0a${unit / 2} ${unit / 2} 0 0 0 ${-unit} 0`, kind),
    // It is moved into the picture if need be.
    label: (left, top, text) => svg.append(shape('text', {
      x: within(left, x, width, unit * (1 + text.length) * 0.3), y: within(top, y, height, unit * 0.7),
      'font-size': unit,
    }, text)),
  };
}

const tableRow = cells => element('tr', {}, ...cells.map(text => element('td', {}, text)));

// ---- Playing ----

const prefersStillness = () => matchMedia('(prefers-reduced-motion: reduce)').matches;

// Joins the slider, the button and the status line whose ids begin with `name`. `show` draws a
// position and returns its status. `advance` gives the next position in play, and the milliseconds
// until then. Returns a function that stops the play and goes to a position.
function makePlayer(name, last, show, advance) {
  const [slider, button, status] = ['step', 'play', 'status'].map(part => byId(`${name}-${part}`));
  let timer = 0;
  const moveTo = position => {
    slider.value = position;
    status.textContent = show(slider.valueAsNumber);
  };
  const setPlaying = playing => {
    clearTimeout(timer);
    timer = 0;
    button.textContent = playing ? 'Pause' : 'Play';
    status.setAttribute('aria-live', playing ? 'off' : 'polite');
    if (!playing) return;
    const {position, milliseconds} = advance(slider.valueAsNumber);
    timer = setTimeout(() => {
      setPlaying(false);
      moveTo(position);
      setPlaying(position < last);
    }, milliseconds);
  };
  const stopAt = position => {
    setPlaying(false);
    moveTo(position);
  };
  slider.max = last;
  slider.addEventListener('input', () => stopAt(slider.valueAsNumber));
  slider.addEventListener('keydown', event => {
    if (event.key !== ' ') return;
    event.preventDefault();
    button.click();
  });
  button.addEventListener('click', () => {
    if (!timer && slider.valueAsNumber === last) moveTo(0);
    setPlaying(!timer);
  });
  return stopAt;
}

// ---- Which portal ----

const flagElement = (...parts) => element('code', {}, ...parts);
const nameOrNone = name => name ? nameElement(name) : 'unnamed';
const rounded = (number, decimals) => String(+number.toFixed(decimals) || 0);

function describeOthers({others}) {
  const MOST_NAMES = 8, names = [...new Set(others.filter(name => name))];
  if (!names.length) return [];
  const listed = names.slice(0, MOST_NAMES).flatMap(name => [', ', nameElement(name)]).slice(1);
  return [' ', flagElement('--portal NAME'), ' shows another one in view: ', ...listed,
    names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more.` : '.'];
}

function describeSubject(data) {
  const isNear = data.distance < data.transitionDistance;
  return element('p', {className: 'quiet'}, 'The portal ', nameOrNone(data.portal), ', from ',
    nameOrNone(data.before), ' to ', nameOrNone(data.behind),
    `, is ${rounded(data.distance, 2)} m away. Here it alone is an image`,
    isNear ? `, though within ${rounded(data.transitionDistance, 2)} m it would be geometry.` : '.',
    data.width === DATA.width ? '' : ` The frames are cut from ${data.width} × ${data.height} pixels.`,
    ...describeOthers(data));
}

function describeAbsence(data) {
  const {wanted, hasPortals, isOutside, isCut, eye, yaw, pitch} = data.absence;
  const say = (...parts) => element('p', {className: 'missing'}, ...parts, ...describeOthers(data));
  if (!hasPortals)
    return say('This scene has no portal between two cells, and a mirror, teleport or screen is never an image. Try ',
      flagElement('--rooms found'),
      ' on a model, or the built-in house: ', flagElement('enfilade explain -o house.html'), '.');
  if (!eye)
    return say(...wanted ? ['The portal ', nameElement(wanted), ' cannot'] : ['No portal here can'],
      ' be an image. That takes a thin, open one with room before it. If doors are shut, try ',
      flagElement('--doors open'), '.');
  return say(...isOutside ? ['The eye is in no cell, so no portal is an image.'] :
    isCut ? ['The near plane cuts a surface open, so no portal is an image.'] :
    wanted ? ['The portal ', nameElement(wanted), ' is not in clear view.'] :
    ['No portal that can be an image is in view.'], ' To face one, use ',
    flagElement(`--camera ${[...eye, yaw, pitch].map(number => rounded(number, 2))}`), '.');
}

// The first section says all that there is to say of the portal.
function describeAgain({absence, portal}) {
  const above = element('a', {href: '#morph'}, 'above');
  return absence ? element('p', {className: 'missing'}, 'This needs a portal in view too. See ', above, '.') :
    element('p', {className: 'quiet'}, 'The portal ', nameOrNone(portal), ', as ', above, '.');
}

// `start` gets the section's own data, unless there is no portal to show.
function startImageSection(id, start) {
  startSection(id, 'images', async (data, section) => {
    const describe = id !== 'morph' ? describeAgain : data.absence ? describeAbsence : describeSubject;
    section.querySelector('.subject').append(describe(data));
    if (data.absence) return;
    await start(data[id]);
    section.querySelector('.body').hidden = false;
  });
}
