// Headless Chromium, driven by the DevTools protocol over a pipe: no port, and no package.
'use strict';
const { spawn } = require('child_process');
const fs = require('fs');
const path = require('path');
const { pathToFileURL } = require('url');

const FLAGS = [
  '--headless', '--remote-debugging-pipe', '--disable-gpu', '--no-first-run',
  '--disable-background-networking', '--disable-component-update', '--disable-sync',
  '--disable-quic', '--disable-extensions', '--disable-default-apps', '--no-pings',
  '--host-resolver-rules=MAP * ~NOTFOUND', '--disable-dev-shm-usage', '--force-color-profile=srgb',
];
const KEY_CODES = {
  Tab: 9, Enter: 13, Escape: 27, ' ': 32, PageUp: 33, PageDown: 34, End: 35, Home: 36,
  ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40,
};
const SHIFT = 8;
const MOST_TAB_STOPS = 200, POLL_MILLISECONDS = 20;

// Runs in the page, before its own scripts. Time then passes only in passTime().
function stopClock() {
  const FRAME_MILLISECONDS = 16;
  const timers = new Map();
  let now = 0, lastId = 0;
  const add = (call, delay, repeats) => {
    timers.set(++lastId, { call, due: now + delay, period: repeats ? Math.max(delay, 1) : 0 });
    return lastId;
  };
  window.setTimeout = (call, delay = 0) => add(call, delay, false);
  window.setInterval = (call, delay = 0) => add(call, delay, true);
  window.requestAnimationFrame = call => add(() => call(now), FRAME_MILLISECONDS, false);
  window.clearTimeout = window.clearInterval = window.cancelAnimationFrame = id => timers.delete(id);
  performance.now = () => now;
  window.passTime = milliseconds => {
    const end = now + milliseconds;
    for (;;) {
      const [id, timer] = [...timers].sort((a, b) => a[1].due - b[1].due)[0] || [];
      if (!timer || timer.due > end) break;
      now = timer.due;
      timer.due += timer.period;
      if (!timer.period) timers.delete(id);
      timer.call();
    }
    now = end;
  };
}

// Runs in the page: the pixels of a canvas or an image, as base64 of red, green and blue.
async function readPixels(selector) {
  const source = document.querySelector(selector);
  if (source.decode) await source.decode();
  const width = source.naturalWidth || source.width, height = source.naturalHeight || source.height;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(source, 0, 0);
  const bytes = context.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 < 3);
  let text = '';
  for (let i = 0; i < bytes.length; i += 4096)
    text += String.fromCharCode.apply(null, bytes.subarray(i, i + 4096));
  return { width, height, bytes: btoa(text) };
}

class Browser {
  constructor(profile) {
    // Chromium will not start as root with its sandbox.
    const flags = [...FLAGS, `--user-data-dir=${profile}`, ...(process.getuid() ? [] : ['--no-sandbox'])];
    this.child = spawn('chromium', [...flags, 'about:blank'], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, XDG_CONFIG_HOME: profile, XDG_CACHE_HOME: profile },
    });
    this.calls = new Map();
    this.lastId = 0;
    this.onEvent = () => {};
    let log = '', unread = '';
    this.child.stderr.on('data', text => { log += text; });
    this.child.stdio[3].on('error', () => {}); // its end is told of below
    this.child.stdio[4].setEncoding('utf8').on('data', text => {
      const messages = text.split('\0');
      messages[0] = unread + messages[0];
      unread = messages.pop();
      messages.forEach(message => this.receive(JSON.parse(message)));
    });
    this.ended = new Promise(resolve => this.child.on('close', () => {
      this.failure = new Error(`Chromium has ended:\n${log}`);
      this.calls.forEach(call => call.reject(this.failure));
      resolve();
    }));
  }

  receive({ id, result, error, method, params }) {
    const call = this.calls.get(id);
    this.calls.delete(id);
    if (!call) this.onEvent(method, params);
    else if (error) call.reject(new Error(`${call.method}: ${error.message}`));
    else call.resolve(result);
  }

  send(method, params = {}, sessionId = undefined) {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.calls.set(++this.lastId, { method, resolve, reject });
      this.child.stdio[3].write(`${JSON.stringify({ id: this.lastId, method, params, sessionId })}\0`);
    });
  }

  async close() {
    this.send('Browser.close').catch(() => {});
    await this.ended;
  }
}

// One tab, which shows one file after another. `faults` gathers script errors and requests.
class Page {
  static async attach(browser) {
    const page = new Page();
    const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: true });
    page.send = (method, params) => browser.send(method, params, sessionId);
    page.faults = [];
    browser.onEvent = (method, params) => page.notice(method, params);
    await Promise.all(['Page', 'Runtime', 'Network', 'Log'].map(domain => page.send(`${domain}.enable`)));
    await page.send('Emulation.setFocusEmulationEnabled', { enabled: true });
    await page.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${stopClock})()` });
    return page;
  }

  notice(method, params) {
    if (method === 'Page.loadEventFired') this.onLoad?.();
    else if (method === 'Runtime.exceptionThrown')
      this.faults.push(`script error: ${params.exceptionDetails.exception?.description}`);
    else if (method === 'Log.entryAdded' && params.entry.level === 'error')
      this.faults.push(`error: ${params.entry.text}`);
    else if (method === 'Network.requestWillBeSent' && params.request.url !== this.url &&
             !params.request.url.startsWith('data:'))
      this.faults.push(`request: ${params.request.url}`);
  }

  async open(file, { reducedMotion = false, dark = false, width = 1280, height = 900 } = {}) {
    await this.send('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor: 1, mobile: false });
    await this.send('Emulation.setEmulatedMedia', { features: [
      { name: 'prefers-reduced-motion', value: reducedMotion ? 'reduce' : 'no-preference' },
      { name: 'prefers-color-scheme', value: dark ? 'dark' : 'light' },
    ] });
    this.url = pathToFileURL(path.resolve(file)).href;
    const loaded = new Promise(resolve => { this.onLoad = resolve; });
    await this.send('Page.navigate', { url: this.url });
    await loaded;
    // A section is busy until its script has finished, which after an error it never does.
    while (!this.faults.length && await this.evaluate(() => !!document.querySelector('[aria-busy="true"]')))
      await new Promise(resolve => setTimeout(resolve, POLL_MILLISECONDS));
    return this;
  }

  // Calls a function in the page. Its arguments and its result travel as JSON.
  async evaluate(call, ...values) {
    const { result, exceptionDetails } = await this.send('Runtime.evaluate', {
      expression: `(${call})(...${JSON.stringify(values)})`, awaitPromise: true, returnByValue: true,
    });
    if (exceptionDetails) throw new Error(`${exceptionDetails.exception?.description} (with ${values})`);
    return result.value;
  }

  // Keys are named as in a KeyboardEvent: 'ArrowRight', ' ', 'p', 'Shift+Tab'.
  async press(...names) {
    for (const name of names) {
      const key = name.replace(/^Shift\+/, '');
      const event = {
        key, modifiers: key === name ? 0 : SHIFT,
        windowsVirtualKeyCode: KEY_CODES[key] || key.toUpperCase().charCodeAt(0),
      };
      const text = key === 'Enter' ? '\r' : key.length === 1 ? key : undefined;
      await Promise.all([this.send('Input.dispatchKeyEvent', { ...event, text, type: 'keyDown' }),
        this.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' })]);
    }
  }

  // Reaches an element by Tab or Shift+Tab alone, or throws.
  async tabTo(selector) {
    const nextKey = wanted => {
      const target = document.querySelector(wanted), active = document.activeElement;
      if (target === active) return null;
      return active.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING ? 'Tab' : 'Shift+Tab';
    };
    for (let i = 0; i < MOST_TAB_STOPS; i++) {
      const key = await this.evaluate(nextKey, selector);
      if (!key) return;
      await this.press(key);
    }
    throw new Error(`the keyboard does not reach ${selector}`);
  }

  passTime(milliseconds) {
    return this.evaluate(time => window.passTime(time), milliseconds);
  }

  text(selector) {
    return this.evaluate(wanted => document.querySelector(wanted).textContent, selector);
  }

  // Of a canvas or an image: {width, height, bytes}, with three bytes to a pixel.
  async pixels(selector) {
    const picture = await this.evaluate(readPixels, selector);
    return { ...picture, bytes: Buffer.from(picture.bytes, 'base64') };
  }

  async screenshot(file, selector = 'html') {
    const clip = await this.evaluate(wanted => {
      const { x, y, width, height } = document.querySelector(wanted).getBoundingClientRect();
      return { x: x + scrollX, y: y + scrollY, width, height, scale: 1 };
    }, selector);
    const { data } = await this.send('Page.captureScreenshot', { clip, captureBeyondViewport: true });
    fs.writeFileSync(file, data, 'base64');
  }
}

module.exports = { Browser, Page };
