// The portal search in pictures: the plan, the frame so far, and the marks on both.

// Each differs in its line as well as in its colour.
const SEARCH_PENS = {
  before: { name: 'opening that led here', color: '#7cc4ff', width: 1.5, fill: '#7cc4ff18' },
  portal: { name: 'portal', color: '#ffffff', width: 1.5, dash: [6, 4] },
  scissor: { name: 'scissor', color: '#ff8cf0', width: 2, dash: [2, 3] },
  entered: { name: 'clipped and entered', color: '#58e08a', width: 3, fill: '#58e08a18' },
  skipped: { name: 'skipped', color: '#ff7a66', width: 3, dash: [9, 4] },
  replaced: { name: 'image or mirror', color: '#ffd04a', width: 3, dash: [12, 3, 3, 3], fill: '#ffd04a18' },
};

const SEARCH_ROOMS = {
  current: { name: 'this step’s room', rgb: [38, 104, 74] },
  reached: { name: 'reached', rgb: [44, 72, 112] },
  unreached: { name: 'not reached', rgb: [44, 46, 52] },
};

// A polygon with a dark rim, which shows on any ground.
function strokeShape(context, points, pen, filled = false) {
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.closePath();
  context.lineJoin = 'round';
  context.fillStyle = pen.fill ?? 'transparent';
  if (filled) context.fill();
  for (const [color, width, dash] of [['#000a', pen.width + 2, []], [pen.color, pen.width, pen.dash ?? []]]) {
    Object.assign(context, { strokeStyle: color, lineWidth: width });
    context.setLineDash(dash);
    context.stroke();
  }
}

// Clears a canvas and gives it the screen's resolution. Its units are then those of the page.
function sharpContext(canvas, aspect) {
  const width = canvas.clientWidth || 1, height = width / aspect;
  canvas.width = Math.ceil(width * devicePixelRatio);
  canvas.height = Math.ceil(height * devicePixelRatio);
  const context = canvas.getContext('2d');
  context.scale(canvas.width / width, canvas.height / height);
  return { context, width, height };
}

// Calls back with the value, the first pixel and the end of each run.
function forEachRun(runs, visit) {
  for (let i = 0, at = 0; i < runs.length; at += runs[i + 1], i += 2) visit(runs[i], at, at + runs[i + 1]);
}

const packPixel = bytes => new Uint32Array(Uint8Array.from(bytes).buffer)[0];

// Paints each run in the colour that `colorOf` packs for its value.
function paintRuns(canvas, runs, colorOf) {
  const image = new ImageData(canvas.width, canvas.height), pixels = new Uint32Array(image.data.buffer);
  forEachRun(runs, (value, first, end) => pixels.fill(colorOf(value), first, end));
  canvas.getContext('2d').putImageData(image, 0, 0);
}

// Between the scene and the picture's pixels. A point is seen at (x / w, y / w), where x, y and w
// are the dot products of its offset from the eye with the three rows.
function searchProjection(rows) {
  const NEAREST_METRES = 0.01;
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const minus = (a, b, times = 1) => a.map((value, i) => value - times * b[i]);
  const cross = (a, b) => [1, 2, 0].map(i => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);

  // Less what is behind the eye.
  function project(polygon) {
    const points = polygon.map(point => rows.map(row => dot(row, minus(point, DATA.eye))));
    return points.flatMap((a, i) => {
      const b = points[(i + 1) % points.length], share = (a[2] - NEAREST_METRES) / (a[2] - b[2]);
      const kept = a[2] >= NEAREST_METRES ? [a] : [];
      return share > 0 && share < 1 ? [...kept, minus(a, minus(a, b), share)] : kept;
    }).map(([x, y, w]) => [x / w, y / w]);
  }

  // The point that a pixel shows so many metres ahead.
  function unproject([x, y], metres) {
    const ray = cross(minus(rows[0], rows[2], x), minus(rows[1], rows[2], y));
    return minus(DATA.eye, ray, -metres / dot(ray, rows[2]));
  }
  return { project, unproject };
}

// Andrew's monotone chain (1979).
function convexHull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const chain = list => list.reduce((kept, point) => {
    while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), point) <= 0) kept.pop();
    return [...kept, point];
  }, []).slice(0, -1);
  return [...chain(sorted), ...chain(sorted.reverse())];
}

// Returns a function that draws the frame as far as a step, with that step's marks.
async function searchPicture(data, words, canvas, marks) {
  const VEIL = packPixel([12, 14, 18, 238]);
  const picture = await loadPicture(data.picture), { project } = searchProjection(data.projection);
  Object.assign(canvas, { width: DATA.width, height: DATA.height });

  function drawMarks(step) {
    const { context, width } = sharpContext(marks, DATA.width / DATA.height), scale = width / DATA.width;
    const stroke = (points, pen) => strokeShape(context, points.map(([x, y]) => [x * scale, y * scale]), pen);
    const pen = SEARCH_PENS[words.tone(step)];
    if ('within' in step) stroke(data.steps[step.within].opening, SEARCH_PENS.before);
    // A link that is seen in another does not stand where it shows.
    if ('portal' in step && !(step.depth > 1))
      stroke(project(data.portals[step.portal].hull), step.scissor ? SEARCH_PENS.portal : pen);
    if (step.scissor) {
      // The scissor's line runs just outside it, or an upright portal's would hide it.
      const [[left, top], [right, bottom]] =
        step.scissor.map((corner, i) => corner.map(at => at + (i ? 1 : -1) * pen.width / scale));
      stroke([[left, top], [right, top], [right, bottom], [left, bottom]], SEARCH_PENS.scissor);
      stroke(step.corners ? convexHull(project(step.corners)) : step.clipped?.length ? step.clipped : step.opening, pen);
    }
  }

  return number => {
    paintRuns(canvas, data.stepOfPixel, step => (step > number ? VEIL : 0));
    const context = canvas.getContext('2d');
    context.globalCompositeOperation = 'destination-over';
    context.drawImage(picture, 0, 0);
    drawMarks(data.steps[number]);
  };
}
