// What all sections share. Text from the scene reaches the page only as text nodes.
'use strict';

const DATA = JSON.parse(document.getElementById('data').textContent);

const byId = id => document.getElementById(id);
const formatCount = count => count.toLocaleString('en-US');
const plural = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

// Children that are strings become text.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A name from the scene, cut to a length that can be read. Its direction of writing stays inside it.
function nameElement(name) {
  const LONGEST = 48, letters = Array.from(name);
  const shown = letters.length > LONGEST ? letters.slice(0, LONGEST).join('') + '…' : name;
  return element('bdi', {}, shown.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd'));
}

function loadPicture(uri) {
  return new Promise((onload, onerror) => {
    const image = Object.assign(new Image(), {onload: () => onload(image), onerror, src: uri});
  });
}

// Runs a section's script on its member of the data. The section is busy until that has finished.
async function startSection(id, key, start) {
  const section = byId(id);
  byId('contents').append(element('a', {href: `#${id}`}, section.querySelector('h2').textContent));
  section.setAttribute('aria-busy', 'true');
  await start(DATA[key], section);
  section.setAttribute('aria-busy', 'false');
}

byId('scene-name').replaceWith(nameElement(DATA.scene));
document.title += `: ${DATA.scene}`;
byId('frame-facts').textContent =
  `${'frame' in DATA ? `Frame ${DATA.frame} of the path. ` : ''}` +
  `The eye is at ${DATA.eye.map(metres => +metres.toFixed(2)).join(', ')}. ` +
  `${DATA.width} × ${DATA.height} pixels, by the method “${DATA.method}”.`;
