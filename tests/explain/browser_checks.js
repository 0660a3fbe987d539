// The other checks trust the browser to tell of faults, to press real keys and to hold time still.
'use strict';
const fs = require('fs');

module.exports = async ({ open, check }) => {
  fs.writeFileSync('faulty.html', `<!doctype html><input type="range" value="7"><img src="absent.png">
    <script>let ticks = 0; setInterval(() => ticks++, 10); undeclared();</script>`);
  const page = await open('faulty.html');
  await page.tabTo('input');
  await page.press('ArrowRight');
  check('a key moves a slider', await page.evaluate(() => document.activeElement.value) === '8');
  await page.passTime(35);
  check('time passes only when told to', await page.evaluate('() => ticks') === 3);
  const faults = page.faults.splice(0).join('\n');
  check('a script error is noticed', /script error: .*undeclared/.test(faults), faults);
  check('a request is noticed', /request: .*absent\.png/.test(faults), faults);
};
