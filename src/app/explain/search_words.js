// The portal search in words: what each step did and why, and the sums.

// Sentences are lists of strings and elements, so that names stay text.
function searchWords(data) {
  const { steps, totals, statistics } = data;
  const room = cell => nameElement(data.cells[cell] || `room ${cell + 1}`);
  const portalOf = step => data.portals[step.portal];
  const portalName = step => nameElement(portalOf(step).name || (portalOf(step).kind === 'gap' ? 'a gap' : 'unnamed'));
  const sum = (list, member) => list.reduce((total, step) => total + step[member], 0);
  const triangles = count => plural(count, 'triangle');
  const isTest = step => 'from' in step;
  const opensAll = steps.some(step => step.kind === 'allCells');

  const IMAGES = {
    texture: 'a flat picture, a portal texture',
    morph: 'a morph between its texture and its geometry',
    warp: 'a picture with depths, warped to the eye',
    ldi: 'a layered depth image',
  };

  function whyAllCells() {
    if (DATA.method === 'none') return 'The method “none” tests nothing. It draws the whole scene.';
    if (DATA.method === 'frustum') return 'The method “frustum” ignores portals. It draws all that is in view, even behind walls.';
    if (data.cells.length === 1) return 'The scene is one room, so there is no portal to test. Only the view frustum culls.';
    if (!data.isInCell) return 'The eye is in no room: it is outside, or in a wall. Any room might be in sight, so only the view frustum culls.';
    return 'The eye is so near a wall that the near plane cuts it open. Any room might show through the hole, so what the search left out is drawn after all.';
  }

  function whyEntered(step) {
    if (!step.clipped.length) return 'The eye is right in this portal, so it cannot narrow the view.';
    return portalOf(step).isThick
      ? 'It is in sight. It has a thickness, so the rectangle round what is left of it is the new opening.'
      : 'It is in sight. Clipped to the opening that led here, it becomes the new opening.';
  }

  function whyReplaced(step) {
    const why = DATA.method === 'auto'
      ? `After a first, exact search, “auto” judged an image cheaper here, and close enough. This second search stops, and draws ${IMAGES[step.image]}.`
      : `It is in sight, but far away. The search stops, and draws ${IMAGES[step.image]}.`;
    return opensAll ? `${why} A later step undoes this.` : why;
  }

  const whyFacesAway = step => steps[step.within].portal === step.portal
    ? 'This is the way back: the search came in through it.'
    : 'The eye is on its far side. No ray from the eye leaves the room through it.';

  const opensWhole = why => ({ tone: 'entered', label: 'opened', why: () => why });
  const skipped = (label, why) => ({ tone: 'skipped', label: `skipped, ${label}`, why });

  const KINDS = {
    eyeCell: opensWhole('The eye is in this room. It is open to the whole view.'),
    nearCell: opensWhole('This room has a surface in plain sight of the eye, as in a doorway. To be safe, it is open to the whole view too.'),
    looseCell: opensWhole('This holds what belongs to no room. It is always open to the whole view.'),
    setMember: opensWhole('This room is in the potentially visible set: some point of the eye’s room might see it. All of it that is in view is drawn.'),
    allCells: { tone: 'entered', label: 'opened', why: whyAllCells },
    rest: { tone: 'entered', label: 'not shown one by one', why: () =>
      `The search goes on in the same way, with ${plural(statistics.tested - steps.filter(isTest).length, 'more test')}. They are one step here, to keep the page small.` },
    entered: { tone: 'entered', label: 'entered', why: whyEntered },
    widened: { tone: 'entered', label: 'entered and widened', why: () =>
      `That room has had ${data.mostOpenings} openings already. One rectangle round them all takes their place, and in the end the whole view. That may draw too much, but it bounds the search.` },
    replaced: { tone: 'replaced', label: 'replaced by an image', why: whyReplaced },
    layer: { tone: 'replaced', label: 'furniture replaced by an image', why: () =>
      'After the search, “auto” judged a flat picture cheaper than this group of things, and close enough. The room round it stays geometry.' },
    link: { tone: 'replaced', label: 'gets a view of its own', why: step =>
      `A new search starts beyond it, from a new eye, and its picture is pasted in.${step.depth > 1 ? ` It is number ${step.depth} in this line of sight.` : ''}` },
    shut: skipped('door shut', () => 'The leaf of its door is shut. Nothing shows through.'),
    closed: skipped('closed', step => portalOf(step).isClosed
      ? 'The scene closes this portal. It is drawn as a solid sheet.'
      : 'It is open only from its other side.'),
    facesAway: skipped('faces away', whyFacesAway),
    outside: skipped('outside the opening', () => 'Clipping it to the opening that led here leaves nothing.'),
    noPixel: skipped('too small', () => 'Clipping leaves a sliver that covers no pixel.'),
    covered: skipped('already covered', () => 'It is in sight, but an earlier opening of that room shows all that this one would.'),
  };

  function subject(step) {
    if (isTest(step)) return ['Portal ', portalName(step), ' from ', room(step.from), ' to ', room(step.cell)];
    if (step.kind === 'link') return ['Portal ', portalName(step), `, a ${portalOf(step).kind}, into `, room(step.cell)];
    if ('cell' in step) return ['Room ', room(step.cell)];
    return [step.kind === 'rest' ? 'The rest of the search' : 'Every room'];
  }

  const title = step => [...subject(step), `: ${KINDS[step.kind].label}`];

  const brief = step => [`${KINDS[step.kind].label}: `,
    ...(isTest(step) ? [room(step.from), ' → ', room(step.cell), ' by ', portalName(step)] : subject(step))];

  function figures(step, number) {
    const said = [], savedSoFar = sum(steps.slice(0, number + 1), 'saved');
    if (isTest(step) && step.scissor) {
      const [[left, top], [right, bottom]] = step.scissor;
      said.push(`Scissor: ${right - left} × ${bottom - top} pixels at ${left}, ${top}.`);
    }
    if (step.drawn) said.push(`The frame draws ${triangles(step.drawn)} there.`);
    const where = step.kind === 'layer' || !isTest(step) ? ''
      : KINDS[step.kind].tone === 'entered' ? ' outside the room’s openings' : ' beyond it';
    said.push(step.saved ? `Saves ${triangles(step.saved)}${where}.` : 'Saves nothing.');
    said.push(`Saved so far: ${formatCount(savedSoFar)} of ${formatCount(totals.frustum)}.`);
    return said.join(' ');
  }

  function comparison() {
    if (DATA.method === 'frustum') return '';
    const said = [];
    if (statistics.imagesMade) said.push(`This frame had to make ${plural(statistics.imagesMade, 'image')}. In a walk, each serves many frames.`);
    said.push(`With --method frustum, the frame’s count is ${formatCount(data.frustumFrame)}.`);
    if (data.occlusion) said.push('The rasterizer skips what is hidden there too, unless you give --occlusion off.');
    return said.join(' ');
  }

  // Rows of a label, a signed count, and whether it is the sum of those above.
  function sums() {
    const saved = kinds => -sum(steps.filter(step => kinds.includes(step.kind)), 'saved');
    const skips = Object.keys(KINDS).filter(kind => KINDS[kind].tone === 'skipped');
    const inLinks = sum(steps.filter(step => step.kind === 'link'), 'drawn');
    const rest = statistics.triangles - totals.listed - inLinks;
    const causes = [data.occlusion && 'skipped by the rasterizer as hidden',
      statistics.replaced || statistics.imagesMade ? 'added to make and show images' : rest > 0 && 'added for sheets in portals'];
    const changes = rows => rows.filter(([, count]) => count);
    return [
      ['In the view frustum', totals.frustum, true],
      ...changes([
        ['Behind portals that were skipped', saved(skips)],
        ['Outside the openings of rooms that were entered', saved(['entered', 'widened', 'eyeCell', 'nearCell', 'looseCell', 'setMember', 'allCells'])],
        ['Replaced by images', saved(['replaced', 'layer'])],
        ['In the rest of the search', saved(['rest'])],
        [DATA.method === 'pvs' ? 'In rooms that are not in the set' : 'In rooms that no portal leads to', -totals.unreached],
        ['Kept, though outside the frustum', totals.beyondFrustum],
      ]),
      ['Left to draw', totals.listed, true],
      ...changes([
        ['In mirrors, teleports and screens', inLinks],
        [causes.filter(Boolean).join(', or ').replace(/^./, first => first.toUpperCase()), rest],
      ]),
      ['The frame’s count', statistics.triangles, true],
    ];
  }

  // What this frame cannot show, and how to see it.
  function note() {
    if (['none', 'frustum'].includes(DATA.method)) return 'This method has no portal search. To see one, use --method portals.';
    if (data.cells.length === 1) return 'This scene has no portals between rooms. For a model, --rooms found looks for them.';
    if (!data.isInCell) return 'The search needs a room to start from. To see one, put --camera inside the building.';
    if (DATA.method === 'pvs') return 'This method does not narrow the view at portals. It looks up a set of rooms that was worked out for the eye’s room.';
    if (DATA.method === 'auto' && !statistics.replaced)
      return DATA.frame ? '“auto” chose no image in this frame: none was both cheap and close enough. Try a larger --max-error, or another frame.'
        : '“auto” never chooses an image in the first frame of a walk. Try a later one, with --path and --frames.';
    return statistics.tested ? '' : 'The eye’s room has no portal to another room.';
  }

  return {
    title, brief, figures, comparison, sums, note,
    why: step => KINDS[step.kind].why(step),
    tone: step => KINDS[step.kind].tone,
    roomName: cell => room(cell).textContent,
  };
}
