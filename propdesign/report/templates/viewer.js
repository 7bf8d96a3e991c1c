// Turns and shades the grids of points that the report was written with. It paints its own pixels, and needs no WebGL.
function startViewer(root) {
  "use strict";
  const solid = JSON.parse(root.querySelector("script").textContent);
  const canvas = root.querySelector("canvas"), steps = root.querySelector(".steps"), slider = root.querySelector("input");
  const ROOM = 1.06, VAPOUR = [170, 220, 255], OTHER_BLADES = [200, 184, 156];
  const LIGHT = [-0.45, 0.6, 0.66], HALFWAY = unit([-0.45, 0.6, 1.66]);  // as in the still
  const radians = (degrees) => degrees * Math.PI / 180;
  let yaw = solid.yaw, tilt = solid.tilt, waiting = false, image, depth;

  function unit([x, y, z]) {
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    return [x / length, y / length, z / length];
  }
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

  // A grid's points, and the normal at each from its neighbours. They are worked out when it is first drawn.
  function meshOf(grid) {
    if (grid.mesh) return grid.mesh;
    const { columns, xyz } = grid, count = xyz.length / 3, points = [], normals = [];
    const between = (from, to) => [xyz[3 * to] - xyz[3 * from], xyz[3 * to + 1] - xyz[3 * from + 1], xyz[3 * to + 2] - xyz[3 * from + 2]];
    for (let i = 0; i < count; i++) {
      points.push([xyz[3 * i] / solid.unit, xyz[3 * i + 1] / solid.unit, xyz[3 * i + 2] / solid.unit]);
      normals.push(unit(cross(
        between(i < columns ? i : i - columns, i + columns < count ? i + columns : i),
        between(i % columns ? i - 1 : i, (i + 1) % columns ? i + 1 : i))));
    }
    return (grid.mesh = { columns, points, normals });
  }

  // The directions to the right, up and towards the viewer, in the axes of a blade that has turned by this angle.
  function view(angle) {
    const y = radians(yaw), t = radians(tilt), cos = Math.cos(radians(solid.turn * angle)), sin = Math.sin(radians(solid.turn * angle));
    const towards = [-Math.cos(y) * Math.cos(t), -Math.sin(y) * Math.cos(t), Math.sin(t)], right = [Math.sin(y), -Math.cos(y), 0];
    return [right, cross(towards, right), towards].map((v) => [v[0], cos * v[1] + sin * v[2], cos * v[2] - sin * v[1]]);
  }

  // What faces away from the viewer is hidden in any case, unless the surface is open.
  function paint(grid, angle, colour, isOpen = false) {
    const { columns, points, normals } = meshOf(grid), [right, up, towards] = view(angle), half = canvas.width / 2;
    const corners = points.map((point, i) => {
      const facing = dot(normals[i], towards), sign = facing < 0 ? -1 : 1;
      const normal = [sign * dot(normals[i], right), sign * dot(normals[i], up), sign * facing];
      return {
        x: half * (1 + dot(point, right) / ROOM), y: half * (1 - dot(point, up) / ROOM), z: dot(point, towards),
        matt: 0.28 + 0.5 * Math.max(dot(normal, LIGHT), 0) + 0.32 * normal[2], shine: 70 * Math.max(dot(normal, HALFWAY), 0) ** 24,
      };
    });
    for (let i = 0; i + columns < corners.length; i++) {
      if ((i + 1) % columns === 0) continue;
      triangle(corners[i], corners[i + 1], corners[i + columns + 1], colour, isOpen);
      triangle(corners[i], corners[i + columns + 1], corners[i + columns], colour, isOpen);
    }
  }

  // Fills the pixels inside it, where nothing nearer has been painted.
  function triangle(a, b, c, colour, isOpen) {
    const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x), size = canvas.width, pixels = image.data;
    if (!area || (area < 0 && !isOpen)) return;
    const left = Math.max(Math.ceil(Math.min(a.x, b.x, c.x)), 0), right = Math.min(Math.max(a.x, b.x, c.x), size - 1);
    const top = Math.max(Math.ceil(Math.min(a.y, b.y, c.y)), 0), bottom = Math.min(Math.max(a.y, b.y, c.y), size - 1);
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const u = ((b.x - x) * (c.y - y) - (b.y - y) * (c.x - x)) / area, v = ((c.x - x) * (a.y - y) - (c.y - y) * (a.x - x)) / area;
        const w = 1 - u - v, z = u * a.z + v * b.z + w * c.z, place = y * size + x;
        if (u < -1e-6 || v < -1e-6 || w < -1e-6 || z <= depth[place]) continue;
        depth[place] = z;
        const matt = u * a.matt + v * b.matt + w * c.matt, shine = u * a.shine + v * b.shine + w * c.shine;
        for (let channel = 0; channel < 3; channel++) pixels[4 * place + channel] = matt * colour[channel] + shine;
      }
    }
  }

  function draw() {
    waiting = false;
    const size = Math.min(Math.round(2 * canvas.clientWidth), 900) || 640;  // twice the screen's, to smooth the edges
    if (image?.width !== size) {
      canvas.width = canvas.height = size;
      image = new ImageData(size, size);
      depth = new Float32Array(size * size);
    }
    image.data.fill(255);
    depth.fill(-Infinity);
    const position = steps && !steps.hidden ? solid.positions[slider.value] : null, angle = position?.angle ?? 0;
    paint(solid.hub, angle, solid.colour);
    for (let blade = 0; blade < solid.blades; blade++) {
      const colour = position && blade ? OTHER_BLADES : solid.colour;
      solid.blade.forEach((side) => paint(side, angle + 360 * blade / solid.blades, colour));
    }
    if (position?.cavity) paint(position.cavity, angle, VAPOUR, true);
    if (position) {
      root.querySelector("output").textContent = position.text;
      slider.setAttribute("aria-valuetext", position.text);
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
  }

  function look(newYaw, newTilt) {
    yaw = newYaw;
    tilt = Math.max(-89, Math.min(newTilt, 89));
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  let last = null;
  canvas.addEventListener("pointerdown", (event) => { last = event; canvas.setPointerCapture(event.pointerId); });
  canvas.addEventListener("lostpointercapture", () => { last = null; });
  canvas.addEventListener("pointermove", (event) => {
    if (!last) return;
    look(yaw - 0.5 * (event.clientX - last.clientX), tilt + 0.5 * (event.clientY - last.clientY));
    last = event;
  });
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [10, 0], ArrowRight: [-10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] }[event.key];
    if (!step) return;
    event.preventDefault();
    look(yaw + step[0], tilt + step[1]);
  });
  root.querySelectorAll("[data-yaw]").forEach((button) => button.addEventListener("click", () => look(Number(button.dataset.yaw), 0)));
  if (steps) {
    slider.value = solid.positions.findIndex(({ angle }) => angle === solid.widest);
    slider.addEventListener("input", () => look(yaw, tilt));
    root.querySelector("button.cavity").addEventListener("click", ({ target }) => {
      steps.hidden = !steps.hidden;
      target.setAttribute("aria-pressed", !steps.hidden);
      if (steps.hidden) look(solid.yaw, solid.tilt);
      else look(180 + 18 * solid.turn, solid.tilt);  // the cavity is on the back, which faces ahead
    });
  }
  root.querySelector(".still")?.classList.add("printed");
  root.parentNode.querySelectorAll(".live").forEach((part) => { part.hidden = false; });
  draw();
}
