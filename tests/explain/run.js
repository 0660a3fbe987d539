// Runs the files of checks that are named, in one browser and in the present folder. Each exports
//     async ({explain, render, open, check, differences, scenes}) => { ... }
// A script error in a page fails, and so does any request that leaves it.
'use strict';
const { execFileSync } = require('child_process');
const path = require('path');
const { Browser, Page } = require('./browser.js');

let passed = 0, failed = 0, pages = 0;

// `detail` is printed if the check fails.
function check(what, holds, detail = '') {
  if (holds) passed++;
  else {
    failed++;
    console.log(`FAILED: ${what} ${detail}`);
  }
}

function enfilade(words) {
  return execFileSync(process.env.ENFILADE, words, { stdio: 'pipe', maxBuffer: Infinity });
}

// Takes the words after the command's name, and returns the name of the page.
function explain(...words) {
  const file = `page${++pages}.html`;
  enfilade(['explain', ...words, '-o', file]);
  return file;
}

// The same, and returns the first frame as Page.pixels() would.
function render(...words) {
  const stream = enfilade(['render', ...words, '-o', '-']);
  const [header, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(stream.toString('latin1', 0, 32));
  return { width: +width, height: +height, bytes: stream.subarray(header.length).subarray(0, 3 * width * height) };
}

// How many pixels differ between two pictures, by more than `slack` in some channel.
function differences(a, b, slack = 0) {
  if (a.width !== b.width || a.height !== b.height) throw new Error('the pictures differ in size');
  let count = 0;
  for (let i = 0; i < a.bytes.length; i += 3)
    count += [i, i + 1, i + 2].some(at => Math.abs(a.bytes[at] - b.bytes[at]) > slack);
  return count;
}

async function main(files) {
  const browser = new Browser(path.resolve('profile'));
  try {
    const page = await Page.attach(browser);
    const tools = {
      explain, render, check, differences,
      open: (file, options) => page.open(file, options),
      scenes: path.join(__dirname, '../../scenes'),
    };
    for (const file of files) {
      const name = path.basename(file);
      await require(path.resolve(file))(tools).catch(error => check(name, false, error.stack));
      await page.evaluate(() => 0); // its answer comes after all earlier events
      check(`${name}: no error and no request`, !page.faults.length, page.faults.splice(0).join('\n'));
    }
  } finally {
    await browser.close();
  }
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed || !passed ? 1 : 0;
}

main(process.argv.slice(2));
