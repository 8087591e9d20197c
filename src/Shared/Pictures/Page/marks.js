// Draws on a canvas: the marks of stops, arrows, and labels that keep out of each other's way.

const DEPOT_COLOUR = "#111111";
const LEFT_OUT_COLOUR = "#c00000";

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{ x: number, y: number }} Pixel */

/**
 * A canvas that is sharp on any screen, with its pen in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
function penFor(canvas, width, height) {
  const density = Math.max(2, window.devicePixelRatio);
  canvas.width = width * density;
  canvas.height = height * density;
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  pen.scale(density, density);
  pen.lineJoin = "round";
  pen.textBaseline = "middle";
  return pen;
}

/** @param {Pen} pen @param {Pixel[]} pixels @param {string} colour @param {number} width @param {number[]} dashes */
function drawLine(pen, pixels, colour, width, dashes = []) {
  pen.beginPath();
  for (const { x, y } of pixels) pen.lineTo(x, y);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes.map((dash) => dash * width));
  pen.stroke();
  pen.setLineDash([]);
}

/** @param {Pen} pen @param {Pixel} at @param {number} radius @param {string} colour @param {number} corners */
function drawMark(pen, at, radius, colour, corners) {
  pen.beginPath();
  if (corners === 0) pen.arc(at.x, at.y, radius, 0, 2 * Math.PI);
  for (let corner = 0; corner < corners; corner++) {
    const turn = (2 * Math.PI * corner) / corners;
    pen.lineTo(at.x + 1.35 * radius * Math.sin(turn), at.y - 1.35 * radius * Math.cos(turn));
  }
  pen.closePath();
  pen.strokeStyle = "white";
  pen.lineWidth = radius / 2;
  pen.stroke();
  pen.fillStyle = colour;
  pen.fill();
}

/** @param {Pen} pen @param {Pixel} at */
function drawDepot(pen, at) {
  pen.fillStyle = "white";
  pen.fillRect(at.x - 8, at.y - 8, 16, 16);
  pen.fillStyle = DEPOT_COLOUR;
  pen.fillRect(at.x - 6, at.y - 6, 12, 12);
}

/** @param {Pen} pen @param {Pixel} at @param {number} size */
function drawCross(pen, at, size) {
  const strokes = [-size, size].map((side) =>
    [-1, 1].map((sign) => ({ x: at.x + sign * size, y: at.y + sign * side })),
  );
  for (const ends of strokes) drawLine(pen, ends, "white", size);
  for (const ends of strokes) drawLine(pen, ends, LEFT_OUT_COLOUR, size / 2);
}

/** @param {Pen} pen @param {Pixel} at */
function drawRing(pen, at) {
  pen.beginPath();
  pen.arc(at.x, at.y, 8, 0, 2 * Math.PI);
  pen.strokeStyle = LEFT_OUT_COLOUR;
  pen.lineWidth = 2;
  pen.stroke();
}

/** @param {Pen} pen @param {Pixel} tip @param {number} angle @param {number} size @param {string} colour */
function drawArrow(pen, tip, angle, size, colour) {
  const [left, right] = [-0.55, 0.55].map((turn) => ({
    x: tip.x - size * Math.cos(angle + turn),
    y: tip.y - size * Math.sin(angle + turn),
  }));
  drawLine(pen, [left, tip, right], colour, size / 4);
}

/**
 * A small canvas with a picture in it, for the legend and the list of routes.
 * @param {(pen: Pen, middle: Pixel) => void} draw
 * @param {number} width
 */
function sample(draw, width = 18) {
  const canvas = element("canvas", "sample");
  draw(penFor(canvas, width, 18), { x: width / 2, y: 9 });
  return canvas;
}

/** @param {Route} route */
function routeSample(route) {
  return sample((pen, middle) => {
    const ends = [0, 2 * middle.x].map((x) => ({ x, y: middle.y }));
    drawLine(pen, ends, route.colour, 2.5, route.dashes);
    drawMark(pen, middle, 4.5, route.colour, route.corners);
  }, 38);
}

/** Writes labels where there is still room, which it keeps track of on a coarse grid. */
class Labels {
  static CELL = 6;
  static HEIGHT = 14;
  static LONGEST = 28;

  /** @param {Pen} pen @param {Pixel} size */
  constructor(pen, size) {
    this.pen = pen;
    this.size = size;
    /** @type {Set<number>} */
    this.taken = new Set();
  }

  /**
   * Takes the room for a box if it is free and in view.
   * @param {number} left @param {number} middle @param {number} width @param {number} height
   */
  take(left, middle, width, height = Labels.HEIGHT) {
    const top = middle - height / 2;
    if (left < 0 || top < 0 || left + width > this.size.x || top + height > this.size.y) return false;
    const cells = [];
    for (let column = Math.floor(left / Labels.CELL); column * Labels.CELL < left + width; column++) {
      for (let row = Math.floor(top / Labels.CELL); row * Labels.CELL < top + height; row++) {
        cells.push(column * this.size.y + row);
      }
    }
    if (cells.some((cell) => this.taken.has(cell))) return false;
    for (const cell of cells) this.taken.add(cell);
    return true;
  }

  /**
   * A name to the right of its mark, or else to the left.
   * @param {Pixel} at @param {string} name @param {number} gap
   */
  name(at, name, gap) {
    const text = name.length > Labels.LONGEST ? `${name.slice(0, Labels.LONGEST - 1)}…` : name;
    this.pen.font = "12px system-ui, sans-serif";
    const width = this.pen.measureText(text).width;
    const left = [at.x + gap, at.x - gap - width].find((tried) => this.take(tried, at.y, width));
    if (left === undefined) return;
    this.pen.strokeStyle = "white";
    this.pen.lineWidth = 3;
    this.pen.strokeText(text, left, at.y);
    this.pen.fillStyle = "#222222";
    this.pen.fillText(text, left, at.y);
  }

  /**
   * A number on a coloured ground, and whether there was room for it.
   * @param {Pixel} at @param {string} text @param {string} colour @param {number} rounding
   */
  badge(at, text, colour, rounding) {
    this.pen.font = "bold 11px system-ui, sans-serif";
    const textWidth = this.pen.measureText(text).width;
    const width = Math.max(17, textWidth + 7);
    if (!this.take(at.x - width / 2 + 3, at.y, width - 6, 10)) return false;
    this.pen.beginPath();
    this.pen.roundRect(at.x - width / 2, at.y - 8.5, width, 17, rounding);
    this.pen.strokeStyle = "white";
    this.pen.lineWidth = 2;
    this.pen.stroke();
    this.pen.fillStyle = colour;
    this.pen.fill();
    this.pen.fillStyle = "white";
    this.pen.fillText(text, at.x - textWidth / 2, at.y + 0.5);
    return true;
  }
}
