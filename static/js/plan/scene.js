/** What a plan shows, sorted for drawing and searching. */

import { toPixel } from "./view.js";

/** @import { Bounds, Pixel, Position, View } from "./view.js" */
/** @import { Display, PlanPoint, Shape } from "../types.js" */

/** @typedef {{points: PlanPoint[], plan: Shape[], display: Display}} PlanData */

/**
 * @typedef {object} Marker
 * @property {Position} at
 * @property {string} style
 * @property {string} label
 * @property {string} sign
 * @property {PlanPoint} [point] If it is a known point, and not only part of a figure.
 */

/**
 * @typedef {object} Scene
 * @property {Marker[]} markers The most important first.
 * @property {Shape[]} shapes Lines, ellipses and angle marks.
 * @property {Bounds | null} bounds Null if there is nothing to show.
 * @property {Display} display
 */

export const MARKER_STYLES = ["suspect", "result", "control", "station", "auxiliary", "detail"];

/** Positions that a view of this shape must include. @param {Shape} shape @returns {Position[]} */
function extent(shape) {
  if (shape.shape === "line") return shape.points;
  if (shape.shape !== "ellipse") return [shape.at];
  if (shape.frames === false) return [];
  const [cos, sin] = [Math.cos(shape.bearing), Math.sin(shape.bearing)];
  const tall = Math.hypot(shape.major * cos, shape.minor * sin);
  const wide = Math.hypot(shape.major * sin, shape.minor * cos);
  return [-1, 1].map((side) => [shape.centre[0] + side * tall, shape.centre[1] + side * wide]);
}

/** @param {PlanData} data @returns {Scene} */
export function sceneOf({ points, plan, display }) {
  const bounds = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity };
  const include = (/** @type {Position} */ at) => {
    bounds.south = Math.min(bounds.south, at[0]);
    bounds.north = Math.max(bounds.north, at[0]);
    bounds.west = Math.min(bounds.west, at[1]);
    bounds.east = Math.max(bounds.east, at[1]);
  };
  /** @type {Map<string, Marker[]>} */
  const byStyle = new Map(MARKER_STYLES.map((style) => [style, []]));
  for (const point of points) {
    if (point[1] === null || point[2] === null) continue;
    /** @type {Marker} */
    const marker = {
      at: [point[1], point[2]],
      style: point[4],
      label: point[0],
      sign: point[7],
      point,
    };
    byStyle.get(marker.style)?.push(marker);
    include(marker.at);
  }
  for (const shape of plan) {
    extent(shape).forEach(include);
    const { at, style, label, sign } = shape;
    if (shape.shape === "marker") byStyle.get(style)?.push({ at, style, label, sign });
  }
  return {
    markers: /** @type {Marker[]} */ ([]).concat(...byStyle.values()),
    shapes: plan.filter(({ shape }) => shape !== "marker"),
    bounds: Number.isFinite(bounds.south + bounds.west) ? bounds : null,
    display,
  };
}

/**
 * The known point nearest to a pixel, if one is within reach. Of two in one place, the more important.
 * @param {Scene} scene @param {View} view @param {Pixel} pixel @param {number} reach
 */
export function pointNear(scene, view, pixel, reach) {
  /** @type {Marker | null} */
  let nearest = null;
  let least = reach;
  for (const marker of scene.markers) {
    const [x, y] = toPixel(view, marker.at);
    const gap = Math.hypot(x - pixel[0], y - pixel[1]);
    if (marker.point && gap < least) [nearest, least] = [marker, gap];
  }
  return nearest;
}
