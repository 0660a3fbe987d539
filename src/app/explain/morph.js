// The section on the morph: its frames, each with the warp matrix and the four corners.

startImageSection('morph', async data => {
  const STEP_MILLISECONDS = 250, STILL_STEP_MILLISECONDS = 1500;
  const CORNER_NAMES = ['A', 'B', 'C', 'D'];
  const steps = await Promise.all(data.steps.map(step => withPictures(step, 'frame', 'projection')));
  const divided = ([x, y, w]) => w > 0 ? [x / w, y / w] : null;

  function markCorners(id, rect, corners) {
    const marks = marksOver(id, rect), places = corners.map(divided);
    if (places.includes(null)) return;
    marks.line(`M${places.join('L')}Z`);
    places.forEach(([x, y], i) => marks.label(x, y, CORNER_NAMES[i]));
  }

  // Seen along the portal's upright edges, with the portal at the top.
  function showPlan({eye, between, share}) {
    const WIDTH = 360, HEIGHT = 176, MARGIN = 16, LABEL_ROOM = 110, DOT = 3;
    const viewpoint = steps[0].between, ends = [[0, 0, 0], [data.portalWidth, 0, 0]];
    const all = [...ends, viewpoint, steps[0].eye], across = all.map(point => point[0]);
    const least = Math.min(...across), most = Math.max(...across);
    const scale = Math.min((WIDTH - 2 * LABEL_ROOM) / (most - least),
      (HEIGHT - 2 * MARGIN) / Math.max(...all.map(point => point[2])));
    const place = ([x, , z]) => [WIDTH / 2 + (x - (least + most) / 2) * scale, MARGIN + z * scale];
    const path = (points, kind) => shape('path', {d: `M${points.map(place).join('L')}`, class: kind});
    const dot = (point, text, side, kind = '') => {
      const [x, y] = place(point);
      return [shape('circle', {cx: x, cy: y, r: DOT, class: kind}), shape('text',
        {x: x + side * 2 * DOT, y: y + (kind ? -2 : 2) * DOT,
          'text-anchor': side < 0 ? 'end' : 'start', class: kind}, text)];
    };
    const plan = byId('morph-plan'), eyeSide = eye[0] < viewpoint[0] ? -1 : 1;
    plan.setAttribute('viewBox', `0 0 ${WIDTH} ${HEIGHT}`);
    plan.replaceChildren(path([ends[0], between, ends[1]], 'rays'), path(ends, 'portal'),
      path([viewpoint, eye], 'course'), ...dot(ends[1], 'portal', 1),
      ...dot(viewpoint, 'viewpoint', -eyeSide),
      ...dot(eye, 'eye', eyeSide),
      ...dot(between, 'P', share > 0.5 ? eyeSide : -eyeSide, 'point'));
  }

  function showNumbers({matrix, from, to}) {
    const pair = corner => divided(corner)?.map(number => rounded(number, 1)).join(', ') ?? 'behind the eye';
    const entry = number => number.toFixed(Math.abs(number) < 1 ? 5 : Math.abs(number) < 100 ? 3 : 1);
    byId('morph-matrix').replaceChildren(...matrix.map(row => tableRow(row.map(entry))));
    byId('morph-corners').replaceChildren(
      ...CORNER_NAMES.map((name, i) => tableRow([name, pair(from[i]), pair(to[i])])));
  }

  function show(position) {
    const step = steps[position], [width, height] = divided(step.from[2]);
    showPicture('morph-projection', step.projection);
    showPicture('morph-frame', step.frame, () => 255);
    markCorners('morph-from', {width, height}, step.from);
    markCorners('morph-to', DATA.images.crop, step.to);
    showPlan(step);
    showNumbers(step);
    return `Frame ${position + 1} of ${steps.length}. ` + {
      texture: 'The texture. P is its viewpoint.',
      morph: step.share === 1 ? 'Geometry, projected from the viewpoint. So it looks like the texture.' :
        `Geometry. P has come ${rounded(100 * (1 - step.share), 1)}% of the way to the eye.`,
      geometry: 'The true geometry. P is the eye.',
    }[step.state];
  }

  makePlayer('morph', steps.length - 1, show, position => ({
    position: position + 1,
    milliseconds: prefersStillness() ? STILL_STEP_MILLISECONDS : STEP_MILLISECONDS,
  }))(0);
});
