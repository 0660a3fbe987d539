// The sections on the morph, warping and layers: worked by keys, and held to `enfilade render`.
'use strict';
const fs = require('fs');
const path = require('path');

const MAGENTA = 0xff00ff, YELLOW = 0xffff00;
// The arch alone is in view, from one side, so that columns slide over the wall behind them.
const ARCH = ['--camera', '1.6,1.6,4.4,20,0', '--fov', '40', '--size', '120x160', '--image-size', '64',
  '--strategy', 'even', '--sampling-distance', '3'];
// The door, behind a pane of glass. It is a layered depth image under every method.
const DOOR = ['--camera', '-1.4,1.6,3.6,22,-8', '--fov', '40', '--size', '96x128', '--image-size', '48'];

const colorAt = (picture, i) => picture.bytes.readUIntBE(3 * i, 3);
const colors = picture => Array.from({ length: picture.width * picture.height }, (_, i) => colorAt(picture, i));
const countOf = (picture, color) => colors(picture).filter(each => each === color).length;
const numbersIn = text => text.match(/-?\d[\d,]*(\.\d+)?/g).map(digits => +digits.replace(/,/g, ''));

function cut(picture, { x, y, width, height }) {
  const rows = Array.from({ length: height }, (_, row) =>
    picture.bytes.subarray(3 * ((y + row) * picture.width + x)).subarray(0, 3 * width));
  return { width, height, bytes: Buffer.concat(rows) };
}

// Under --holes show, holes are black.
function withBlackHoles(picture) {
  const bytes = Buffer.from(picture.bytes);
  colors(picture).forEach((color, i) => color === MAGENTA && bytes.fill(0, 3 * i, 3 * i + 3));
  return { ...picture, bytes };
}

const tableOf = (page, selector) => page.evaluate(wanted =>
  [...document.querySelector(wanted).rows].map(row => [...row.cells].map(cell => cell.textContent)), selector);
const positionOf = (page, name) => page.evaluate(id => document.getElementById(id).valueAsNumber, `${name}-step`);

// Opens a page, and gives it `expect`: the same part of what `render` draws with further flags.
async function openStudy({ explain, render, open }, words, options) {
  const page = await open(explain(...words), options);
  const crop = await page.evaluate('() => DATA.images.crop');
  const common = words.filter((word, i) => word !== '--portal' && words[i - 1] !== '--portal');
  page.expect = (...flags) => cut(render(...common, ...flags), crop);
  page.crop = crop;
  return page;
}

async function checkMorph(page, { render, check, differences }, scene) {
  const cameras = await page.evaluate('() => DATA.images.morph.steps.map(step => step.camera)');
  const distance = await page.evaluate('() => DATA.images.distance');
  fs.writeFileSync('walk.path', cameras.map(camera => `${camera.join(' ')} 20 0\n`).join(''));
  const walked = (frame, ...flags) => cut(render(scene, ...ARCH.slice(2), '--path', 'walk.path',
    '--frames', `${frame}:${frame + 1}`, ...flags), page.crop);
  const morphing = ['--method', 'texture', '--transition-frames', '9', '--transition-distance', `${distance - 0.001}`];

  await page.tabTo('#morph-step');
  check('the morph begins with the texture',
    !differences(await page.pixels('#morph-frame'), page.expect('--method', 'texture')));
  const matrices = new Set();
  for (let frame = 1; frame < cameras.length; frame++) {
    await page.press('ArrowRight');
    matrices.add(await page.text('#morph-matrix'));
    if (frame % 4 !== 1) continue;
    const shown = await page.pixels('#morph-frame'), isLast = frame === cameras.length - 1;
    check(`frame ${frame} is that of a walk`, !differences(shown, walked(frame, ...morphing)));
    check(`frame ${frame} is the geometry only if it is the last`, !differences(shown, walked(frame)) === isLast);
  }
  check('each frame has its own matrix', matrices.size === cameras.length - 1);

  // The arch's corners, projected here by hand for the last camera.
  const matrix = (await tableOf(page, '#morph-matrix')).map(row => row.map(Number));
  const corners = await tableOf(page, '#morph-corners'), eye = cameras.at(-1);
  const yaw = 20 * Math.PI / 180, focal = 80 / Math.tan(20 * Math.PI / 180);
  [[-0.8, 2.6], [0.8, 2.6], [0.8, 0], [-0.8, 0]].forEach(([worldX, worldY], i) => {
    const [dx, dy, dz] = [worldX - eye[0], worldY - eye[1], -eye[2]];
    const ahead = -dx * Math.sin(yaw) - dz * Math.cos(yaw), right = dx * Math.cos(yaw) - dz * Math.sin(yaw);
    const [[u, v], told] = corners[i].slice(1).map(pair => pair.split(', ').map(Number));
    const [x, y, w] = matrix.map(row => row[0] * u + row[1] * v + row[2]);
    const isRight = ([left, top]) => Math.hypot(left - 60 - focal * right / ahead, top - 80 + focal * dy / ahead) < 0.2;
    check(`corner ${i} is where the eye sees it`, isRight(told), told);
    check(`the matrix takes corner ${i} there`, isRight([x / w, y / w]), [x / w, y / w]);
  });

  await page.press(' ');
  await page.passTime(600);
  check('play starts again and goes on', await positionOf(page, 'morph') === 2);
  await page.passTime(10000);
  check('and stops at the end', await positionOf(page, 'morph') === 9 && await page.text('#morph-play') === 'Play');
}

async function checkWarp(page, { check, differences }) {
  const picture = () => page.pixels('#warp-picture');
  await page.tabTo('#warp-step');
  await page.press('End');
  check('the end is the renderer\'s warp', !differences(await picture(), page.expect('--method', 'warp')));
  await page.press('ArrowLeft');
  const right = await picture();
  check('before that it has the renderer\'s holes', countOf(right, MAGENTA) > 0 &&
    !differences(withBlackHoles(right), page.expect('--method', 'warp', '--holes', 'show')));

  await page.press('Tab', ' ');
  const wrong = await picture();
  check('the wrong order leaves the same holes', countOf(wrong, MAGENTA) === countOf(right, MAGENTA));
  check('but another picture', differences(wrong, right) > 50);
  await page.press('Shift+Tab', 'End');
  const faults = countOf(await picture(), YELLOW);
  check('its faults are marked', faults > 20 && faults === numbersIn(await page.text('#warp-status'))[0]);

  await page.press('Tab', ' ', 'Shift+Tab', 'Home');
  const empty = countOf(await picture(), MAGENTA);
  await page.press('Shift+ArrowRight');
  check('Shift moves by one sample', await positionOf(page, 'warp') === 1);
  await page.press('Shift+Tab', 'Enter');
  await page.passTime(1600);
  await page.press('Enter');
  const paused = await positionOf(page, 'warp'), unpainted = countOf(await picture(), MAGENTA);
  check('play paints part of the picture', unpainted < empty && unpainted > countOf(right, MAGENTA));
  await page.passTime(1600);
  check('pause holds it', await positionOf(page, 'warp') === paused);

  // McMillan's rule, for every step along a row: toward an epipole in front, and away from one behind.
  const references = await page.evaluate('() => DATA.images.warp.references');
  check('two images are warped', references.length === 2);
  for (const { epipole: [across, , w], columns } of references) {
    let column = 0, steps = 0, wrongWay = 0;
    for (let i = 0; i < columns.length; column += columns[i] * columns[i + 1], i += 2)
      if (Math.abs(columns[i]) === 1 && columns[i + 1] > 4) {
        steps += columns[i + 1];
        wrongWay += columns[i] * (across - w * (column + columns[i] * columns[i + 1] / 2)) < 0;
      }
    check('the samples follow the epipole that is shown', steps > 1000 && !wrongWay, [steps, wrongWay]);
  }
}

async function checkLayers(page, { check, differences }) {
  const picture = () => page.pixels('#layers-picture');
  const counts = async () => (await tableOf(page, '#layers-counts')).map(row => row.flatMap(numbersIn));
  await page.tabTo('#layers-step');
  const own = await counts(), first = await picture();
  await page.press('ArrowRight');
  check('the second closes holes', countOf(await picture(), MAGENTA) < countOf(first, MAGENTA) && own[1][3] < own[0][3]);
  check('a layer has as many pixels as its count', own[1][1] === await page.evaluate(() => {
    const canvas = document.getElementById('layers-stored');
    return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data
      .filter((byte, i) => i % 4 === 3 && byte).length;
  }));
  await page.press('End');
  const all = await picture();
  check('all layers are the renderer\'s LDI',
    !differences(withBlackHoles(all), page.expect('--method', 'ldi', '--holes', 'show')));
  await page.press('Home', 'Tab', ' ');
  check('nothing lies before the first layer', !differences(await picture(), all));
  await page.press('Shift+Tab', 'ArrowRight', 'Tab');
  const [front, whole, peeled] = [first, all, await picture()].map(colors);
  check('peeling it off uncovers others', peeled.some((color, i) => color !== MAGENTA && color !== whole[i]));
  check('and keeps what they added', whole.every((color, i) => color === front[i] || color === peeled[i]));
  await page.press('Tab', ' ');
  const aside = await counts();
  check('from the side, layers close holes too', aside[1][2] !== own[1][2] && aside.at(-1)[3] < aside[0][3] / 2, aside);
}

// Glass is blended in another order than the renderer's, and may differ by a step or two.
async function checkOtherOptions(tools, scene) {
  const { check, differences } = tools;
  let page = await openStudy(tools, [scene, ...DOOR, '--portal', 'door'], { reducedMotion: true });
  await page.passTime(5000);
  check('nothing plays unasked', await positionOf(page, 'morph') === 0);
  await page.tabTo('#morph-play');
  await page.press('Enter');
  await page.passTime(1600);
  check('with reduced motion, play is slow', await positionOf(page, 'morph') === 1);
  await page.tabTo('#layers-step');
  await page.press('End');
  const shown = await page.pixels('#layers-picture'), ldi = page.expect('--method', 'ldi');
  const holes = (await tableOf(page, '#layers-counts')).at(-1).flatMap(numbersIn)[3];
  check('glass lies over the picture', holes < 200 && differences(shown, ldi, 2) <= holes, holes);

  for (const flags of [['--splat', 'five', '--references', '1'], ['--splat', 'computed', '--clipping', 'off']]) {
    page = await openStudy(tools, [scene, ...ARCH, '--method', 'warp', ...flags]);
    await page.tabTo('#warp-step');
    await page.press('End');
    check(`the end is the warp with ${flags}`, !differences(await page.pixels('#warp-picture'), page.expect()));
  }
}

async function checkChoice({ explain, open, check }, scene) {
  const small = ['--size', '320x180', '--image-size', '16'];
  const subject = async (...words) => (await open(explain(...words, ...small))).text('#morph .subject');
  const bytes = (...words) => JSON.stringify(
    JSON.parse(/id="data">([^<]*)/.exec(fs.readFileSync(explain(scene, ...small, ...words), 'utf8'))[1]).images);
  const plain = bytes();
  check('the arch is the most telling portal', JSON.parse(plain).portal === 'arch');
  for (const flags of [['--method', 'none'], ['--method', 'auto'], ['--isa', 'scalar', '--threads', '1']])
    check(`the sections are the same with ${flags}`, bytes(...flags) === plain);
  check('a portal too near to be an image is shown all the same',
    /arch.*within 2.5 m/.test(await subject(scene, '--camera', '0,1.6,1,0,0')));

  fs.writeFileSync('screened.sce', fs.readFileSync(scene, 'utf8').replace('Portal arch {',
    'Box { min = [-1 0 0.5] max = [1 2.9 0.6] } Portal arch {'));
  check('a hidden portal is passed over', /^The portal door(?!.*arch)/.test(await subject('screened.sce')));
  check('so is one beyond the far plane', /^The portal hatch(?!.*arch)/.test(await subject(scene, '--far', '6')));

  check('a camera that cuts a wall open is told so',
    /near plane cuts.*--camera/.test(await subject(scene, '--camera', '4.49,1.6,5,30,0')));

  const advice = await subject(scene, '--camera', '0,1.6,4,180,0', '--portal', 'hatch');
  const camera = /hatch is not in clear view.*--camera (\S+)\./.exec(advice)?.[1];
  check('a portal out of view gets a camera that sees it',
    camera && JSON.parse(bytes('--camera', camera, '--portal', 'hatch')).portal === 'hatch', advice);
  fs.writeFileSync('bare.sce', 'Cell room { children = [ Room { plan = Rectangle { min = [-2 -2] max = [2 2] } height = 3 } ] }');
  check('a scene without portals says so', /no portal between two cells/.test(await subject('bare.sce')));

  const name = '</script><img src=x><b>&amp;';
  fs.writeFileSync('named.sce', fs.readFileSync(scene, 'utf8').replace('Portal arch {', `Portal arch { label = "${name}"`));
  check('names stay text', (await subject('named.sce', '--portal', name)).includes(name));
  let refusal = '';
  try {
    explain(scene, '--portal', 'absent');
  } catch (error) {
    refusal = `${error.status} ${error.stderr}`;
  }
  check('an unknown portal is refused', /^2 .*--portal absent: there is no such portal.*\n$/.test(refusal), refusal);
}

module.exports = async tools => {
  const scene = path.join(tools.scenes, 'portal-images.sce');
  const page = await openStudy(tools, [scene, ...ARCH]);
  await checkMorph(page, tools, scene);
  await checkWarp(page, tools);
  await checkLayers(page, tools);
  await checkOtherOptions(tools, scene);
  await checkChoice(tools, scene);
};
