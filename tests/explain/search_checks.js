// The section on the portal search: its data against `bench` and `render`, and the page in use.
'use strict';
const { execFileSync, spawnSync } = require('child_process');
const fs = require('fs');

const SMALL = ['--size', '96x54', '--shading', 'unlit', '--image-size', '32', '--images', '3'];
const PASSED = ['entered', 'widened', 'covered'];

const dataOf = file => JSON.parse(/id="data">([^<]*)<\/script>/.exec(fs.readFileSync(file, 'utf8'))[1]);
const sum = (list, member) => list.reduce((total, item) => total + item[member], 0);
const kindsOf = search => search.steps.map(step => step.kind).join(' ');
const enfilade = (...words) => execFileSync(process.env.ENFILADE, words, { stdio: 'pipe' });
const benchTriangles = (...words) => JSON.parse(enfilade('bench', '--json', ...words)).mean_triangles;

// What holds for every frame. Returns the section's data.
function checkFrame({ explain, check }, ...words) {
  const { search, width, height } = dataOf(explain(...SMALL, ...words));
  const { steps, totals, statistics } = search, name = words.join(' ');
  const tests = steps.filter(step => 'from' in step);
  if (!kindsOf(search).includes('rest')) {
    check(`${name}: a step for each test`, tests.length === statistics.tested);
    check(`${name}: as many entered`, tests.filter(step => PASSED.includes(step.kind)).length === statistics.entered);
  }
  check(`${name}: as many cells`, new Set(search.openings.map(([cell]) => cell)).size === statistics.cells);
  check(`${name}: each test is made from a room that an earlier step opened`,
    tests.every(step => step.within < steps.indexOf(step) && steps[step.within].cell === step.from));
  check(`${name}: the savings add up`,
    totals.frustum - sum(steps, 'saved') - totals.unreached + totals.beyondFrustum === totals.listed);
  check(`${name}: what is drawn adds up`, sum(steps.filter(step => step.kind !== 'link'), 'drawn') === totals.listed);
  if (!search.occlusion && !statistics.replaced)
    check(`${name}: to the frame's count`, sum(steps, 'drawn') === statistics.triangles);
  const runs = search.stepOfPixel;
  check(`${name}: each pixel has a step that shows something`,
    runs.reduce((total, value, i) => total + (i % 2) * value, 0) === width * height &&
    runs.every((value, i) => i % 2 || steps[value].scissor));
  return search;
}

// Rooms in a row along -z, each joined to the next by `doors` doorways side by side.
function writeRow(file, names, doors = 1, portalName = 'door') {
  const door = (room, i) => `door${room}x${i}`, all = Array.from({ length: doors }, (_, i) => i);
  const cells = names.map((name, room) => {
    const ahead = room + 1 < names.length ? all : [], behind = room ? all : [];
    const openings = [...ahead.map(i => door(room, i)), ...behind.map(i => door(room - 1, i))];
    return `Cell room${room} { label = "${name}" children = [
      Room { plan = Rectangle { min = [-8 ${-4 * room - 3.95}] max = [8 ${-4 * room - 0.05}] } height = 3
             openings = [${openings.map(id => `"${id}"`).join(' ')}] }
      ${ahead.map(i => `Portal ${door(room, i)} { target = "room${room + 1}" label = "${portalName}${room}-${i}"
        outline = Rectangle { min = [-0.2 0] max = [0.2 2] } translation = [${(i - (doors - 1) / 2) / 2} 0 ${-4 * room - 4}] }`).join('\n')} ] }`;
  });
  fs.writeFileSync(file, `Scene { version = 2 viewer = Camera { translation = [0.1 1.5 -0.5] } }\n${cells.join('\n')}`, 'latin1');
  return file;
}

function checkVerdicts(tools) {
  const { check, scenes } = tools;
  const expect = (kinds, ...words) => {
    const search = checkFrame(tools, ...words, '--occlusion', 'off');
    check(`${words.join(' ')}: ${kinds}`, kinds.test(kindsOf(search)), kindsOf(search).slice(0, 300));
    return search;
  };
  const two = `${scenes}/two-rooms.sce`;
  expect(/^eyeCell entered facesAway$/, two);
  const away = expect(/^eyeCell outside$/, two, '--camera', '0,1.6,2,70,0', '--fov', '30');
  check('a skipped portal is credited with the room beyond', away.steps[1].saved === away.totals.frustum - away.totals.listed);
  check('an eye in a doorway narrows nothing',
    expect(/covered/, two, '--camera', '0,1.6,0.01,0,0').steps.some(step => step.clipped?.length === 0));
  expect(/^allCells$/, two, '--camera', '0,1.6,30,0,0');
  expect(/^eyeCell .* allCells$/, two, '--camera', '1.99,1.6,3,0,0');
  expect(/^allCells$/, two, '--method', 'none');
  expect(/^eyeCell setMember$/, two, '--method', 'pvs');
  for (const method of ['texture', 'warp', 'ldi'])
    check(`${method} is named`, expect(/^eyeCell replaced$/, two, '--method', method, '--transition-distance', '1').steps[1].image === method);
  expect(/^eyeCell entered closed entered/, `${scenes}/closed.sce`);
  expect(/^eyeCell closed$/, `${scenes}/one-way.sce`, '--camera', '0,1.6,-3,180,0');
  fs.writeFileSync('shut.sce', fs.readFileSync(`${scenes}/closed.sce`, 'utf8').replace('open = yes', 'open = no'));
  expect(/^eyeCell entered closed shut/, 'shut.sce');
  const chosen = expect(/replaced.* layer/, '--method', 'auto', '--max-error', '16', '--path', `${scenes}/house.path`, '--frames', '60:61');
  check('a layer saves its triangles', chosen.steps.every(step => step.kind !== 'layer' || (step.saved && !step.drawn)));
  expect(/link link/, `${scenes}/facing-mirrors.sce`);
  expect(/link/, `${scenes}/teleport.sce`);
  expect(/^allCells$/, writeRow('one.sce', ['only']));
  const many = expect(/widened.* rest$/, writeRow('many.sce', Array.from({ length: 30 }, (_, i) => `r${i}`), 30), '--fov', '100');
  check('a long search is cut short', many.steps.length < many.statistics.tested);
}

function checkAgainstBench(tools) {
  const { check, scenes } = tools;
  const scene = `${scenes}/portal-images.sce`, exact = [scene, '--occlusion', 'off'];
  const frame = ['--path', `${scenes}/portal-images.path`, '--frames', '5:6'];
  const { steps, totals } = checkFrame(tools, ...exact, ...frame);
  const lost = benchTriangles(...SMALL, ...exact, ...frame, '--method', 'frustum') - benchTriangles(...SMALL, ...exact, ...frame);
  check('the savings are frustum\'s count less the frame\'s', lost > 0 && sum(steps, 'saved') + totals.unreached === lost);
}

function checkFiles({ explain, check, scenes }) {
  const words = [`${scenes}/mirror.sce`, ...SMALL];
  check('the same bytes from run to run', fs.readFileSync(explain(...words, '--threads', '1'))
    .equals(fs.readFileSync(explain(...words, '--threads', '3', '--isa', 'scalar'))));
  const scene = writeRow('source.sce', ['a', 'b']), text = fs.readFileSync(scene, 'utf8');
  fs.symlinkSync(scene, 'link.html');
  fs.writeFileSync('path.html', '0 1 -1 0 0\n');
  for (const [complaint, ...more] of [[/needs -o/], [/end in \.html/, '-o', scene], [/would be lost/, '-o', 'link.html'],
    [/would be lost/, '--path', 'path.html', '-o', 'path.html'], [/cannot write/, '-o', 'absent/page.html']]) {
    const { status, stderr } = spawnSync(process.env.ENFILADE, ['explain', scene, ...more], { encoding: 'utf8' });
    check(`refuses ${more.join(' ')}`, status === 2 && complaint.test(stderr), stderr);
  }
  check('sources are kept', fs.readFileSync(scene, 'utf8') === text && fs.readFileSync('path.html', 'utf8') === '0 1 -1 0 0\n');
}

async function openReady(open, file, options) {
  const page = await open(file, options);
  await page.evaluate(() => new Promise(resolve => {
    const section = document.getElementById('search'), test = () => section.ariaBusy === 'false' && resolve();
    if (!section.ariaBusy) throw new Error('the script did not start');
    new MutationObserver(test).observe(section, { attributes: true });
    test();
  }));
  return page;
}

async function checkStepping({ explain, render, open, check, differences }) {
  const words = [writeRow('row.sce', ['hall', 'den', 'nook']), ...SMALL, '--fov', '30'];
  const file = explain(...words), frame = render(...words), page = await openReady(open, file);
  const { steps } = dataOf(file).search;
  const says = async pattern => {
    const text = await page.text('#search-says');
    check(`says ${pattern}`, pattern.test(text), text);
  };
  const missing = async () => differences(await page.pixels('#search-picture'), frame);
  const scissorPixels = ({ scissor: [[left, top], [right, bottom]] }) => (right - left) * (bottom - top);

  await says(/^Step 1 of 5\. Room hall: opened/);
  const atFirst = await missing(), plan = await page.pixels('#search-plan');
  check('at first, only the doorway is dark', atFirst > scissorPixels(steps[1]) / 2 && atFirst <= scissorPixels(steps[1]), atFirst);
  await page.press('ArrowRight');
  await says(/^Step 2 of 5\. Portal door0-0 from hall to den: entered.*Scissor: \d+ × \d+/);
  const atSecond = await missing();
  check('then only the next one', atSecond > scissorPixels(steps[3]) / 2 && atSecond <= scissorPixels(steps[3]), atSecond);
  check('the plan follows', differences(await page.pixels('#search-plan'), plan) > 0);
  await page.tabTo('#search-room');
  await page.press('Enter');
  await says(/^Step 4 of 5\. Portal door1-0 from den to nook/);
  check('the focus shows', await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle) === 'solid');
  await page.press('End', 'ArrowRight');
  await says(/^Step 5 of 5.*way back/);
  check('in the end, the picture is that of render', await missing() === 0);
  await page.tabTo('#search-step');
  await page.press('ArrowLeft');
  await says(/^Step 4 /);
  await page.tabTo('#search-list');
  await page.press('Home', 'ArrowDown');
  await says(/^Step 2 /);

  const rows = await page.evaluate(() => [...document.querySelectorAll('#search-sums tr')].map(row =>
    [row.className, +row.lastChild.textContent.replace('−', '-').replaceAll(',', '')]));
  check('the table adds up', rows.length > 3 && rows.reduce((total, [kind, count]) =>
    (kind !== 'sum' ? total + count : total === null || total === count ? count : NaN), null) > 0, rows);
  check('every control has a name', await page.evaluate(() => [...document.querySelectorAll('#search :is(button, input, select)')]
    .every(control => (control.labels[0] ?? control).textContent.trim())));
}

async function checkNames({ open, check }) {
  const names = ['</script><script>window.taken = 1</script>', '<!--<script> \\" \' &amp; <img src=x>',
    'a\xe2\x80\xa8b \xff\xc0', '\xc3\xa9'.repeat(5000)];
  const shown = [names[0], names[1].replace('\\', ''), 'a\ufffdb ÿÀ', `${'é'.repeat(48)}…`];
  // The reader takes stray bytes for Latin-1, but those of a file's name reach the page as they are.
  writeRow(Buffer.from('<b>\xff.sce', 'latin1'), names, 1, '</SCRIPT >');
  const file = 'names.html';
  execFileSync('sh', ['-c', `"$ENFILADE" explain ./'<b>'*.sce ${SMALL.join(' ')} -o ${file}`], { stdio: 'pipe' });
  const page = await openReady(open, file, { width: 320 }), list = await page.text('#search-list');
  for (const name of [...shown, '</SCRIPT >0-0']) check(`${name} stays text`, list.includes(name), list);
  check('so does the file\'s name', (await page.text('h1')).includes('<b>\ufffd.sce'));
  await page.press('End');
  check('no name runs', await page.evaluate(() => !window.taken && document.scripts.length === 2));
  check('a narrow window holds the section', await page.evaluate(() =>
    document.getElementById('search').scrollWidth <= document.documentElement.clientWidth));
  check('the page is UTF-8', !fs.readFileSync(file, 'utf8').includes('\ufffd'));
}

// Every page that the checks above made must step to its end in words.
async function checkAllPages({ open, check }, files) {
  for (const file of files) {
    const page = await openReady(open, file);
    const text = await page.evaluate(() => {
      const slider = document.getElementById('search-step'), { steps } = DATA.search;
      return [...new Set(steps.map(step => step.kind))].map(kind => {
        slider.value = steps.findIndex(step => step.kind === kind) + 1;
        slider.dispatchEvent(new Event('input'));
        return document.getElementById('search').textContent;
      }).join();
    });
    check(`${file}: no gap in the words`, !/undefined|NaN|null|\[object/.test(text));
  }
}

module.exports = async tools => {
  const files = [], keeping = { ...tools, explain: (...words) => files[files.push(tools.explain(...words)) - 1] };
  checkVerdicts(keeping);
  checkAgainstBench(keeping);
  checkFiles(tools);
  await checkStepping(tools);
  await checkNames(tools);
  await checkAllPages(tools, files);
};
