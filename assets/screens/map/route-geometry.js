// The shape of a route while it is dragged, until the server's own arrives.

const CHORDS = 32;
const STRAIGHT_ON_RAD = 1e-5;
const ROUNDING_M = 0.25; // of a tangent that is worked out from chords

/** A point of intersection, in metres. @typedef {{ x: number, y: number, radius: number, transition: number }} Intersection */
/** @typedef {{ tangent: number, places: Point[], isCrowded: boolean }} Curve */

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
/** @param {Point} a @param {Point} b */
export const midway = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
/** @param {Point} from @param {Point} to */
const heading = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** The curve at each point, as its radius and transition ask. @param {Intersection[]} points @returns {Curve[]} */
export function curvesOf(points) {
  return points.map((point, i) => {
    const isEnd = i === 0 || i === points.length - 1;
    return isEnd ? noCurve(point) : curveAt(points[i - 1], point, points[i + 1]);
  });
}

/** Whether the curve at a point lacks room. @param {Intersection[]} points @param {Curve[]} curves @param {number} i */
export function isOverlapping(points, curves, i) {
  /** @param {number} other */
  const runsInto = (other) =>
    other in points && curves[i].tangent + curves[other].tangent > distance(points[i], points[other]) + ROUNDING_M;
  return curves[i].isCrowded || (curves[i].tangent > 0 && (runsInto(i - 1) || runsInto(i + 1)));
}

/** @param {Point} point @returns {Curve} */
const noCurve = (point) => ({ tangent: 0, places: [point], isCrowded: false });

/** @param {Point} before @param {Intersection} point @param {Point} after @returns {Curve} */
function curveAt(before, point, after) {
  const arriving = heading(before, point);
  const change = heading(point, after) - arriving;
  const deflection = Math.atan2(Math.sin(change), Math.cos(change));
  const turn = Math.abs(deflection);
  if (!point.radius || turn < STRAIGHT_ON_RAD) return noCurve(point);

  const transition = Math.min(point.transition, point.radius * turn);
  const local = leftHandCurve(point.radius, transition, point.radius * turn + transition);
  const tangent = distance(local[0], local[CHORDS]) / 2 / Math.cos(turn / 2);
  const [cos, sin, hand] = [Math.cos(arriving), Math.sin(arriving), Math.sign(deflection)];
  const places = local.map(({ x, y }) => ({
    x: point.x + (x - tangent) * cos - hand * y * sin,
    y: point.y + (x - tangent) * sin + hand * y * cos,
  }));
  return { tangent, places, isCrowded: point.transition > transition + 0.01 };
}

/** It starts from the origin, along x. @param {number} radius @param {number} transition @param {number} length */
function leftHandCurve(radius, transition, length) {
  /** @param {number} s */
  const turnedBy = (s) => (s < transition ? s ** 2 / (2 * radius * transition) : (s - transition / 2) / radius);
  const whole = 2 * turnedBy(length / 2);
  const step = length / CHORDS;
  const chord = 2 * radius * Math.sin(step / radius / 2);
  const places = [{ x: 0, y: 0 }];
  for (let i = 0; i < CHORDS; i++) {
    const s = (i + 0.5) * step;
    const angle = s < length / 2 ? turnedBy(s) : whole - turnedBy(length - s);
    places.push({ x: places[i].x + chord * Math.cos(angle), y: places[i].y + chord * Math.sin(angle) });
  }
  return places;
}
