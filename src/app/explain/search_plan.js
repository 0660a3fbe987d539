// The portal search on the plan: the rooms reached so far, the portals tested, and the frusta.

// Returns a function that draws a step, and tells which storey it drew.
async function searchPlan(data, words, canvas) {
  const GROUND = '#0c0e12', ASPECT = 4 / 3, MARGIN_METRES = 0.5, ZOOM_MARGIN_METRES = 3, RIM_PIXELS = 8;
  const { unproject } = searchProjection(data.projection);
  const fromAbove = ([x, , z]) => [x, z], eye = fromAbove(DATA.eye);
  const hullOf = step => convexHull((step.corners ?? data.portals[step.portal]?.hull ?? []).map(fromAbove));
  const firstStep = new Map([...data.openings].reverse());
  const maps = await Promise.all(data.plan.maps.map(prepare));

  // A room's name goes in the middle of the longest run near its mean row.
  function placeLabels(runs, width) {
    const rooms = new Map();
    forEachRun(runs, (cell, first, end) => {
      if (cell >= data.cells.length) return;
      if (!rooms.has(cell)) rooms.set(cell, []);
      const length = Math.min(end - first, width - first % width);
      rooms.get(cell).push({ cell, x: first % width + length / 2, y: Math.floor(first / width), length });
    });
    return [...rooms.values()].map(list => {
      const total = list.reduce((sum, run) => sum + run.length, 0);
      const middle = list.reduce((sum, run) => sum + run.y * run.length, 0) / total;
      const worth = run => run.length - 2 * Math.abs(run.y - middle);
      return list.reduce((best, run) => (worth(run) > worth(best) ? run : best));
    });
  }

  async function prepare(map) {
    const lines = await loadPicture(map.lines), { width, height } = lines;
    const toScene = (x, y) => [map.corner[0] + x / map.pixelsPerMetre, map.corner[2] + y / map.pixelsPerMetre];
    return { ...map, lines, toScene, ends: [toScene(0, 0), toScene(width, height)],
      labels: placeLabels(map.cells, width), tints: element('canvas', { width, height }) };
  }

  // The function that fits some points of the scene, with a margin, to the canvas.
  function fit(points, margin, size) {
    const ends = [0, 1].map(axis => points.map(point => point[axis])).map(all => [Math.min(...all), Math.max(...all)]);
    const scale = Math.min(...ends.map(([low, high], axis) =>
      (size[axis] - 2 * RIM_PIXELS) / (high - low + 2 * margin)));
    return point => point.map((value, axis) => size[axis] / 2 + scale * (value - (ends[axis][0] + ends[axis][1]) / 2));
  }

  function drawRooms(context, place, map, number) {
    const [current, reached, unreached] = Object.values(SEARCH_ROOMS).map(({ rgb }) => packPixel([...rgb, 255]));
    const step = data.steps[number];
    const here = words.tone(step) === 'entered' ? step.cell : step.from;
    paintRuns(map.tints, map.cells, cell => (cell >= data.cells.length ? 0
      : cell === here ? current : firstStep.get(cell) <= number ? reached : unreached));
    const [[left, top], [right, bottom]] = map.ends.map(place);
    context.drawImage(map.tints, left, top, right - left, bottom - top);
    context.globalCompositeOperation = 'screen';
    context.drawImage(map.lines, left, top, right - left, bottom - top);
    context.globalCompositeOperation = 'source-over';
  }

  function drawLabels(context, place, map) {
    Object.assign(context, { font: '12px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle',
      fillStyle: '#e8eaed', strokeStyle: GROUND, lineWidth: 3 });
    context.setLineDash([]);
    for (const { cell, x, y, length } of map.labels) {
      const [middle, row] = place(map.toScene(x, y)), space = 2 * (place(map.toScene(x + length / 2, y))[0] - middle);
      const name = words.roomName(cell);
      if (context.measureText(name).width > space) continue;
      context.strokeText(name, middle, row);
      context.fillText(name, middle, row);
    }
  }

  // An opening's frustum from above: round the eye and its corners' rays, which end off the plan.
  function frustum(opening, map) {
    const metres = 2 * Math.max(...map.ends.map(([x, z]) => Math.hypot(x - eye[0], z - eye[1])));
    return convexHull([eye, ...opening.map(corner => fromAbove(unproject(corner, metres)))]);
  }

  function drawSearch(context, place, map, number) {
    const step = data.steps[number], pen = SEARCH_PENS[words.tone(step)];
    const stroke = (points, how, filled) => strokeShape(context, points.map(place), how, filled);
    const disc = (point, radius, how) => {
      const [x, y] = place(point), CORNERS = 20;
      const angles = Array.from({ length: CORNERS }, (_, i) => 2 * Math.PI * i / CORNERS);
      strokeShape(context, angles.map(angle => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]), how, true);
    };
    if ('within' in step) stroke(frustum(data.steps[step.within].opening, map), SEARCH_PENS.before, true);
    if (step.opening && !step.corners && !(step.depth > 1)) stroke(frustum(step.opening, map), { ...pen, width: 1.5 }, true);

    // A portal that was ever passed keeps that colour, though the way back is skipped.
    const tones = new Map();
    data.steps.slice(0, number).forEach((earlier, i) => {
      if ('portal' in earlier && data.plan.storeyOfStep[i] === map.storey && (tones.get(earlier.portal) ?? 'skipped') === 'skipped')
        tones.set(earlier.portal, words.tone(earlier));
    });
    for (const [portal, tone] of tones) stroke(hullOf({ portal }), { color: SEARCH_PENS[tone].color, width: 2 });
    const hull = hullOf(step);
    if (hull.length) {
      const middle = [0, 1].map(axis => hull.reduce((sum, point) => sum + point[axis], 0) / hull.length);
      stroke(hull, { color: pen.color, width: 5 });
      disc(middle, 15, { color: '#fff', width: 1.5 });
    }
    disc(eye, 4, { color: '#fff', width: 2, fill: '#fff' });
  }

  return (number, zoomed) => {
    const step = data.steps[number];
    const map = maps.find(({ storey }) => storey === data.plan.storeyOfStep[number]) ?? maps[0];
    const { context, width, height } = sharpContext(canvas, ASPECT);
    const place = zoomed
      ? fit([eye, ...hullOf(step)], ZOOM_MARGIN_METRES, [width, height])
      : fit([eye, ...map.ends], MARGIN_METRES, [width, height]);
    context.fillStyle = GROUND;
    context.fillRect(0, 0, width, height);
    drawRooms(context, place, map, number);
    drawLabels(context, place, map);
    drawSearch(context, place, map, number);
    return map.storey;
  };
}
